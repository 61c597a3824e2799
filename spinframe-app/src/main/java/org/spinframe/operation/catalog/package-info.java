/**
 * The list of all operations, from which the command line and the page's server take theirs.
 */
@NullMarked
package org.spinframe.operation.catalog;

import org.jspecify.annotations.NullMarked;
