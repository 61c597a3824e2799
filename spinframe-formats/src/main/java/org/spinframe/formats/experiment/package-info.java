/**
 * The experiment file, in YAML. Start at {@code ExperimentFile}, which holds the parsed file with its parameters and
 * scan axes.
 *
 * <p>For each set of parameter values, {@code ExperimentReader} reads the top-level keys. It leaves the spins to
 * {@code SystemReader}, each channel's rf to {@code TimelineReader} and {@code NamedElements}, and the powder and rf
 * profile to {@code AveragingReader}. {@code Attachments} reads each file that is named only once.
 */
@NullMarked
package org.spinframe.formats.experiment;

import org.jspecify.annotations.NullMarked;
