/**
 * The design of rf shapes. Start at {@code Design}, which finds a proton rf shape for amplitude-modulated MIRROR
 * recoupling and checks it by exact simulation.
 *
 * <p>A {@code DesignGoal} states the {@code Band}s of shift differences to recouple or avoid, the spins (a
 * {@code SpinGroup}, or any {@code TransferPair}) and the instrument's limits. A {@code DesignMethod} chooses between
 * the analytic recipe and numerical tuning. The result holds the shape and its {@code TransferProfile}.
 * {@code OptimalDesign} refines a tuned shape by gradients.
 */
@NullMarked
package org.spinframe.design;

import org.jspecify.annotations.NullMarked;
