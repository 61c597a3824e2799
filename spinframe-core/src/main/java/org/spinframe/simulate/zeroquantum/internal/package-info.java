/** Not API. */
@NullMarked
package org.spinframe.simulate.zeroquantum.internal;

import org.jspecify.annotations.NullMarked;
