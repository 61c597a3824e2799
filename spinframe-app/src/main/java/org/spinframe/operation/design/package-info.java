/**
 * {@code spinframe design}: AM-MIRROR shapes. The options are also the keys of a design file, so {@link
 * org.spinframe.formats.design.DesignSettings} parses both into the request. The result is the core's {@link
 * org.spinframe.design.Design}. Start with {@link org.spinframe.operation.design.DesignOperation}.
 */
@NullMarked
package org.spinframe.operation.design;

import org.jspecify.annotations.NullMarked;
