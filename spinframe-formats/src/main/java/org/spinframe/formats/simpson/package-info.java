/**
 * Writes experiments as SIMPSON inputs. Start at {@code SimpsonExport}, which joins the spin system from
 * {@code SpinsysBlock}, the rf from {@code PulseProgram} and the operators from {@code OperatorText}. Reading SIMPSON's
 * inputs is the job of the package {@code spins}.
 */
@NullMarked
package org.spinframe.formats.simpson;

import org.jspecify.annotations.NullMarked;
