/**
 * What a design is stated in and written as. Start at {@code DesignSettings}, which collects keys from a file or from
 * options; {@code DesignRequestReader} checks them and makes the goal.
 *
 * <p>Targets come as text ({@code TargetReader}), as a wanted profile ({@code TargetFile}) or from assigned shifts. For
 * those, {@code ShiftTable} picks a reader for NMR-STAR, NEF, TALOS, Sparky or TopSpin, and {@code PeakTargets} takes
 * the differences of a pair of atoms. {@code DesignFiles} writes the finished design.
 */
@NullMarked
package org.spinframe.formats.design;

import org.jspecify.annotations.NullMarked;
