package org.spinframe.operation.effective;

import java.util.List;
import java.util.Optional;
import org.spinframe.Progress;
import org.spinframe.effective.ContinuousFloquet;
import org.spinframe.effective.EffectiveHamiltonian;
import org.spinframe.effective.Trust;
import org.spinframe.floquet.Condition;
import org.spinframe.floquet.VanVleck;
import org.spinframe.powder.Powder;

/**
 * What {@code effective} computes.
 *
 * @param powder the crystallites that the terms stand for
 * @param hamiltonian one crystallite's terms, or their root mean squares
 * @param trust how well the terms give the propagator
 * @param limits where standard theory falls short; none for the continuous one
 */
record EffectiveResult(Powder powder, EffectiveHamiltonian hamiltonian, Trust trust, Optional<VanVleckLimits> limits) {
    /**
     * Where van Vleck's series falls short.
     *
     * @param nearResonances the conditions that make a denominator small
     * @param omittedPower the power of the Fourier components that were left out
     */
    record VanVleckLimits(List<Condition> nearResonances, double omittedPower) {}

    static EffectiveResult compute(EffectiveRequest request, Progress progress) {
        return switch (request.theory()) {
            case CONTINUOUS -> continuous(request, progress);
            case FLOQUET -> standard(request, progress);
        };
    }

    private static EffectiveResult continuous(EffectiveRequest request, Progress progress) {
        ContinuousFloquet theory = ContinuousFloquet.of(request.experiment(), request.frame())
                .toOrder(request.order())
                .inBasis(request.basis())
                .reporting(progress);
        Powder powder = request.orientation().map(Powder::single).orElseGet(theory::powder);
        EffectiveHamiltonian hamiltonian =
                request.orientation().isPresent() ? theory.at(powder.crystallite(0)) : theory.rms(powder);
        return new EffectiveResult(powder, hamiltonian, theory.trust(powder), Optional.empty());
    }

    private static EffectiveResult standard(EffectiveRequest request, Progress progress) {
        VanVleck theory =
                VanVleck.of(request.experiment(), request.frame(), request.order(), request.basis(), progress);
        Powder powder = request.orientation().map(Powder::single).orElseGet(theory::powder);
        EffectiveHamiltonian hamiltonian =
                request.orientation().isPresent() ? theory.at(powder.crystallite(0)) : theory.rms(powder);
        return new EffectiveResult(
                powder,
                hamiltonian,
                theory.trust(powder),
                Optional.of(new VanVleckLimits(theory.nearResonances(), theory.omittedPower())));
    }
}
