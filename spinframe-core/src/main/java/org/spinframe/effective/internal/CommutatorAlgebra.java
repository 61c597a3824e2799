package org.spinframe.effective.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spinframe.InvalidInputException;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.SpinSystem;

/** The spaces of the first orders of a spin system's Hamiltonian, and the brackets between them. */
public final class CommutatorAlgebra {
    /** How letters depend on the rotor phase. */
    public enum Members {
        /** Harmonic by harmonic: integrals then hold for every crystallite and every rotor phase. */
        HARMONICS,
        /** Summed for one crystallite. */
        SUMMED
    }

    public final SpinSystem system;
    public final List<TensorTerm> letters;
    public final Members members;
    public final int order;

    private final List<OperatorSpace> spaces = new ArrayList<>();
    private final List<Commutator> brackets = new ArrayList<>();
    private final @Nullable Commutator upper;

    private CommutatorAlgebra(SpinSystem system, List<TensorTerm> letters, Members members, int order, int limit) {
        this.system = system;
        this.letters = letters;
        this.members = members;
        this.order = order;
        int[] counts = letters.stream()
                .mapToInt(letter -> members == Members.HARMONICS ? letter.members() : 1)
                .toArray();
        spaces.add(new OperatorSpace(counts, limit));
        for (int index = 0; index < counts.length; index++) {
            space(1).block(List.of(index), letters.get(index).multiplet);
        }
        for (int n = 2; n <= order; n++) {
            spaces.add(new OperatorSpace(counts, limit));
            brackets.add(new Commutator(system, space(1), space(n - 1), space(n), Commutator.Pairs.ALL));
        }
        upper = order == 2 ? new Commutator(system, space(1), space(1), space(2), Commutator.Pairs.UPPER) : null;
    }

    /** The algebra, unless a space would hold more numbers than a limit. */
    public static Optional<CommutatorAlgebra> within(
            SpinSystem system, List<TensorTerm> letters, Members members, int order, int limit) {
        try {
            return Optional.of(new CommutatorAlgebra(system, letters, members, order, limit));
        } catch (OperatorSpace.TooLarge tooLarge) {
            return Optional.empty();
        }
    }

    public static CommutatorAlgebra of(SpinSystem system, List<TensorTerm> letters, Members members, int order) {
        int limit = (int) Math.min(OperatorSpace.MAX_SIZE, Runtime.getRuntime().maxMemory() / 64);
        return within(system, letters, members, order, limit)
                .orElseThrow(() -> new InvalidInputException(
                        "order " + order + " of " + system.spins().size() + " spins with " + letters.size()
                                + " interactions has too many terms to hold",
                        "Ask for a lower order, or leave out distant spins"));
    }

    /** The space of words of so many letters. */
    public OperatorSpace space(int length) {
        return spaces.get(length - 1);
    }

    /** The bracket that ends in words of so many letters. */
    public Commutator bracket(int length) {
        return brackets.get(length - 2);
    }

    Commutator upper() {
        return Objects.requireNonNull(upper);
    }

    /** The multiplications for each node of the time integrals. */
    public double work() {
        return space(1).size() * 20.0
                + (order == 2
                        ? upper().work()
                        : order == 3 ? 5 * bracket(2).work() + bracket(3).work() : 0);
    }

    /** Each letter's series for a crystallite. */
    public double[][] series(EulerAngles crystallite) {
        double[] matrix = crystallite.rotation().matrix();
        double[][] series = new double[letters.size()][];
        Arrays.setAll(series, index -> letters.get(index).function.series(matrix));
        return series;
    }

    /** What each letter's members are multiplied by for a crystallite. */
    public double[][] coefficients(EulerAngles crystallite) {
        double[][] coefficients = members == Members.SUMMED ? new double[letters.size()][] : series(crystallite);
        Arrays.setAll(
                coefficients,
                index -> members == Members.SUMMED
                        ? new double[] {1}
                        : Arrays.copyOfRange(
                                coefficients[index], letters.get(index).firstMember, coefficients[index].length));
        return coefficients;
    }
}
