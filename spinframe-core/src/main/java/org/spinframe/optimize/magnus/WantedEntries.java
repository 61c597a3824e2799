package org.spinframe.optimize.magnus;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.experiment.internal.SpinPart;
import org.spinframe.experiment.internal.Term;
import org.spinframe.numeric.Complex;
import org.spinframe.optimize.WantedTerm;
import org.spinframe.spin.Operator;
import org.spinframe.spin.SpinSystem;

/** A wanted Hamiltonian in the entries of {@link Modulations}, in rad/s. */
final class WantedEntries {
    /** The part whose phase is settled. */
    final Map<Integer, Double> fixed = new TreeMap<>();

    /** The part that may have any phase, at the phases 0 and 90°. */
    final Map<Integer, Double> inPhase = new TreeMap<>();

    final Map<Integer, Double> quadrature = new TreeMap<>();
    private final Modulations structure;
    private final SpinSystem system;

    /** Takes what expands an operator in Pauli products. It adds any entry that the structure lacks. */
    WantedEntries(
            List<WantedTerm> terms,
            boolean anyPhase,
            Modulations structure,
            SpinSystem system,
            Function<Operator, Map<Integer, Complex>> expand) {
        this.structure = structure;
        this.system = system;
        for (WantedTerm term : terms) {
            Map<Integer, Complex> operator = expand.apply(term.operator());
            boolean hermitian = term.source().map(WantedTerm.Source::harmonic).orElse(0) == 0
                    && term.size().im() == 0
                    && operator.values().stream().allMatch(value -> Math.abs(value.im()) < 1e-12);
            add(term, operator, Complex.real(hermitian ? 1 : 2), anyPhase && !hermitian ? inPhase : fixed);
            if (anyPhase && !hermitian) {
                add(term, operator, Complex.I.times(2), quadrature);
            }
        }
    }

    boolean isEmpty() {
        return fixed.isEmpty() && inPhase.isEmpty();
    }

    /** Adds the Hermitian part of a term times a factor. */
    private void add(WantedTerm term, Map<Integer, Complex> operator, Complex factor, Map<Integer, Double> target) {
        Map<Integer, Complex> coefficients =
                term.source().map(source -> component(term, source)).orElse(Map.of(0, Complex.real(2 * Math.PI)));
        operator.forEach((product, value) -> coefficients.forEach((coefficient, part) -> target.merge(
                structure.entry(product, 0, coefficient),
                value.times(part).times(term.size()).times(factor).re(),
                Double::sum)));
    }

    /** A source's Fourier component as a sum of spatial coefficients, with the sign and size that the interaction is given by. */
    private Map<Integer, Complex> component(WantedTerm wantedTerm, WantedTerm.Source source) {
        Set<Integer> spins = wantedTerm.operator().products().stream()
                .flatMap(product -> product.factors().stream())
                .map(Operator.Factor::spin)
                .collect(Collectors.toSet());
        int[] found = IntStream.range(0, structure.terms.size())
                .filter(index -> structure.terms.get(index).source().kind().equalsIgnoreCase(source.kind())
                        && Set.copyOf(structure.terms.get(index).source().spins())
                                .equals(spins))
                .toArray();
        if (found.length != 1) {
            throw new InvalidInputException(
                    "symmetry forbids " + wantedTerm.operator().label()
                            + " in first order: no interaction of the kind '" + source.kind()
                            + "' acts on just its spins",
                    "Name the operator of one coupled pair, or of one spin with a CSA");
        }
        Term term = structure.terms.get(found[0]);
        int size = Math.abs(source.harmonic());
        int sine = structure.coefficients.indexOf(List.of(found[0], 2 * size)) + 1;
        if (sine == 0) {
            throw new InvalidInputException(
                    "symmetry forbids " + wantedTerm.operator().label() + ": its source has no harmonic "
                            + source.harmonic() + " under this spinning",
                    "Use ±1 or ±2 for a tensor at the magic angle, and 0 for J or a static sample");
        }
        double factor = term.part() == SpinPart.Z
                ? system.isotope(term.first()).precessionSign()
                : term.part() == SpinPart.ZZ && term.tensor() != null ? 0.5 : 1;
        return size == 0
                ? Map.of(sine, Complex.real(factor))
                : new TreeMap<>(Map.of(
                        sine - 1,
                        Complex.real(factor / 2),
                        sine,
                        new Complex(0, -Integer.signum(source.harmonic()) * factor / 2)));
    }
}
