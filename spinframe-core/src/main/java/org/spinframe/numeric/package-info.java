/**
 * The numbers that the physics is written in. Start at {@code Rotation}, which turns a {@code Vector3} and serves both
 * for crystallites and for spins' interaction frames. {@code Complex} and {@code ComplexMatrix} carry signals,
 * operators and propagators. Nothing here knows of spins.
 */
@NullMarked
package org.spinframe.numeric;

import org.jspecify.annotations.NullMarked;
