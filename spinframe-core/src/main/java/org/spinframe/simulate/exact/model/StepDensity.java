package org.spinframe.simulate.exact.model;

/**
 * How finely pieces are cut into steps.
 *
 * @param perRadian steps for each radian of the fastest motion in a piece
 * @param split a whole factor on every piece's steps, which refines even those that needed only one
 */
public record StepDensity(double perRadian, int split) {
    public StepDensity halved() {
        return new StepDensity(perRadian, 2 * split);
    }
}
