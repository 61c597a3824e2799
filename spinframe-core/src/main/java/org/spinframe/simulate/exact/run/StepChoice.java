package org.spinframe.simulate.exact.run;

import java.io.Serializable;

/**
 * The time steps chosen for an ensemble of experiments.
 *
 * @param density steps for each radian of the fastest motion
 * @param error the estimated error of a signal at that density
 */
public record StepChoice(double density, double error) implements Serializable {}
