/**
 * {@code spinframe import}: another program's spin system as an experiment file. Start with {@link
 * org.spinframe.operation.spinimport.ImportOperation}.
 */
@NullMarked
package org.spinframe.operation.spinimport;

import org.jspecify.annotations.NullMarked;
