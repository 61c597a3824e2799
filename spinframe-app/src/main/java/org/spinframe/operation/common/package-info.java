/**
 * What several operations share: the experiment file that they read ({@link
 * org.spinframe.operation.common.ExperimentInput}), groups of options with their typed values, and parts of reports.
 */
@NullMarked
package org.spinframe.operation.common;

import org.jspecify.annotations.NullMarked;
