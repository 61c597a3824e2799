package org.spinframe.simulate.exact.model;

/**
 * How finely the rf is cut into time steps. Each piece, a stretch of linear amplitude and phase, takes a whole number
 * of them.
 *
 * @param perRadian steps for each radian of the fastest motion in a piece
 * @param split a whole factor on every piece's steps, which refines even those that needed only one
 */
public record StepDensity(double perRadian, int split) {
    public StepDensity halved() {
        return new StepDensity(perRadian, 2 * split);
    }
}
