package org.spinframe.effective;

import java.util.Arrays;
import java.util.List;
import org.spinframe.InvalidInputException;
import org.spinframe.effective.internal.BasisExpansion;
import org.spinframe.effective.internal.CommutatorAlgebra;
import org.spinframe.effective.internal.EffectiveTerms;
import org.spinframe.effective.internal.FrameHamiltonian;
import org.spinframe.effective.internal.MatrixRepresentation;
import org.spinframe.effective.internal.PrincipalValue;
import org.spinframe.effective.internal.SpatialContraction;
import org.spinframe.frame.internal.FrameWalk;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.numeric.internal.Waveforms;
import org.spinframe.spin.EulerAngles;

/**
 * S(Ω) = (1/T) ∫₀ᵀ H̃(t) e^(−iΩt) dt of one crystallite: for each interaction, its spatial harmonics times the spectrum of
 * its spins' trajectories, moved by nω_r. It holds H̃ over the whole sequence, repeats unrolled.
 */
public final class HamiltonianSpectrum {
    private static final double MAX_NUMBERS = 3e7;

    private final CommutatorAlgebra algebra;
    private final OperatorBasis basis;
    private final EffectiveTerms effectiveTerms;
    private final Waveforms samples;
    private final double duration;
    private double bandwidth;

    HamiltonianSpectrum(FrameHamiltonian hamiltonian, OperatorBasis basis) {
        this.basis = basis;
        algebra = hamiltonian.algebra;
        effectiveTerms = new EffectiveTerms(algebra, basis);
        duration = hamiltonian.schedule.duration();
        samples = new Waveforms(algebra.space(1).size());
        FrameWalk walk = new FrameWalk(hamiltonian.fields);
        hamiltonian.schedule.forEachPiece(0, duration, piece -> {
            bandwidth = Math.max(bandwidth, hamiltonian.bandwidth(piece));
            hamiltonian.through(walk, piece, panel -> {
                samples.add(panel);
                if (samples.panels().size() * (algebra.space(1).size() + 8.0) * panel.values().length > MAX_NUMBERS) {
                    throw new InvalidInputException(
                            "the sequence is too long to hold its Hamiltonian's spectrum",
                            "Integrate in time, which gives the same orders");
                }
            });
        });
    }

    private List<double[]> assembled(double frequencyHz) {
        return Arrays.stream(samples.transform(2 * Math.PI * frequencyHz, 0))
                .map(part -> effectiveTerms
                        .contract(new double[][] {mean(part)}, EulerAngles.ZERO)
                        .get(0))
                .toList();
    }

    private double[] mean(double[] integral) {
        return Arrays.stream(integral).map(value -> value / duration).toArray();
    }

    /** S(2πf)/2π as product operators with complex coefficients, strongest first. */
    public List<EffectiveTerm> termsAt(double frequencyHz) {
        BasisExpansion expansion = new BasisExpansion(algebra.system, basis);
        SpatialContraction contraction = effectiveTerms.contractions().get(0);
        List<double[]> parts = assembled(frequencyHz);
        return expansion.terms(1, contraction, expansion.coefficients(contraction, parts.get(0), parts.get(1)), 0);
    }

    /** S(2πf) in rad/s, for up to 2048 states. */
    public ComplexMatrix matrixAt(double frequencyHz) {
        MatrixRepresentation representation = new MatrixRepresentation(algebra.system);
        List<SpatialContraction> first = effectiveTerms.contractions().subList(0, 1);
        List<double[]> parts = assembled(frequencyHz);
        return representation
                .matrix(first, parts.subList(0, 1))
                .plus(Complex.I, representation.matrix(first, parts.subList(1, 2)));
    }

    /**
     * H̄¹ = S(0) and H̄² = (T/4π) PV∫ [S(Ω), S(−Ω)]/Ω dΩ. Its cost grows as the square of the duration.
     *
     * @param tolerance the error of the second order that cutting the integral may cause, relative to its largest part
     */
    public EffectiveHamiltonian effective(double tolerance) {
        double[][] orders = new double[algebra.order][];
        orders[0] = mean(samples.transform(0, 0)[0]);
        if (algebra.order > 1) {
            double strongest = algebra.tensorTerms.stream()
                    .mapToDouble(tensorTerm -> tensorTerm.term.bound())
                    .max()
                    .orElse(0);
            orders[1] = PrincipalValue.secondOrder(
                    samples,
                    duration,
                    bandwidth,
                    algebra.space(2).size(),
                    Checks.tolerance(tolerance),
                    1e-6 * strongest,
                    algebra.commutator(2)::add);
        }
        return effectiveTerms.at(orders, EulerAngles.ZERO);
    }
}
