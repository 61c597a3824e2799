package org.spinframe.spin.internal;

import org.spinframe.spin.Interaction;

/**
 * Something done with an {@link Interaction}, with one method for each kind, so that the compiler names every place that a
 * new kind must reach.
 *
 * @param <T> what comes of it
 */
public interface InteractionCases<T> {
    T shift(Interaction.Shift shift);

    T csa(Interaction.Csa csa);

    T quadrupole(Interaction.Quadrupole quadrupole);

    T dipolar(Interaction.Dipolar dipolar);

    T scalar(Interaction.Scalar scalar);

    T scalarAnisotropy(Interaction.ScalarAnisotropy anisotropy);

    /** Calls the method for the interaction's kind. */
    default T of(Interaction interaction) {
        if (interaction instanceof Interaction.Shift shift) {
            return shift(shift);
        }
        if (interaction instanceof Interaction.Csa csa) {
            return csa(csa);
        }
        if (interaction instanceof Interaction.Quadrupole quadrupole) {
            return quadrupole(quadrupole);
        }
        if (interaction instanceof Interaction.Dipolar dipolar) {
            return dipolar(dipolar);
        }
        if (interaction instanceof Interaction.Scalar scalar) {
            return scalar(scalar);
        }
        if (interaction instanceof Interaction.ScalarAnisotropy anisotropy) {
            return scalarAnisotropy(anisotropy);
        }
        throw new IllegalStateException("no case for " + interaction);
    }
}
