package org.spinframe.frame;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.numeric.internal.Checks;

/** A trajectory's A(f) at some frequencies. A pure line has height 1, and Σ_μν ∫ |A_μν|² df = 3/T. */
public final class TrajectorySpectrum {
    private final double durationS;
    private final double[] frequenciesHz;
    private final List<ComplexMatrix> values;

    /** Takes the trajectory's duration, and a 3 × 3 matrix for each frequency. */
    public TrajectorySpectrum(double durationS, double[] frequenciesHz, List<ComplexMatrix> values) {
        if (values.size() != frequenciesHz.length || values.stream().anyMatch(value -> value.size() != 3)) {
            throw new InvalidInputException(
                    "a spectrum's values do not fit its frequencies", "Give a 3 × 3 matrix for each");
        }
        this.durationS = Checks.duration("the trajectory's duration", durationS);
        this.frequenciesHz = frequenciesHz.clone();
        this.values = List.copyOf(values);
    }

    public double durationS() {
        return durationS;
    }

    public double[] frequenciesHz() {
        return frequenciesHz.clone();
    }

    public int size() {
        return values.size();
    }

    /** A at the frequency with an index; rows are μ and columns ν, each in the order x, y, z. */
    public ComplexMatrix at(int index) {
        return values.get(index);
    }

    /** A₊ = A_zz + i A_zy: the spectrum of exp(i∫ω₁dt) for rf along ±x. */
    public Complex plus(int index) {
        return at(index).get(2, 2).plus(Complex.I.times(at(index).get(2, 1)));
    }

    /** A₋ = A_zz − i A_zy. */
    public Complex minus(int index) {
        return at(index).get(2, 2).minus(Complex.I.times(at(index).get(2, 1)));
    }

    /** The share of the trajectory's power that these frequencies hold, by Plancherel's theorem and the trapezoid rule. */
    public double powerShare() {
        double sum = 0;
        for (int i = 1; i < size(); i++) {
            sum += Math.abs(frequenciesHz[i] - frequenciesHz[i - 1])
                    * (Math.pow(at(i).norm(), 2) + Math.pow(at(i - 1).norm(), 2))
                    / 2;
        }
        return sum * durationS / 3;
    }

    /** Σ_ν |A_zν|² at each frequency: the power spectrum of the spin's Iz. */
    public double[] zPower() {
        return IntStream.range(0, size())
                .mapToDouble(k -> IntStream.range(0, 3)
                        .mapToDouble(nu -> at(k).get(2, nu).absSquared())
                        .sum())
                .toArray();
    }

    /** Σ_ν |A_xν|² + |A_yν|² at each frequency: the power spectrum of Ix and Iy together. */
    public double[] transversePower() {
        double[] along = zPower();
        return IntStream.range(0, size())
                .mapToDouble(k -> Math.max(0, Math.pow(at(k).norm(), 2) - along[k]))
                .toArray();
    }

    /** |A₊|² at each frequency. */
    public double[] plusPower() {
        return IntStream.range(0, size()).mapToDouble(k -> plus(k).absSquared()).toArray();
    }

    /** |A₋|² at each frequency. */
    public double[] minusPower() {
        return IntStream.range(0, size())
                .mapToDouble(k -> minus(k).absSquared())
                .toArray();
    }

    /** Twice {@link #zPower}, which for rf along ±x is |A₊|² + |A₋|², and does not depend on the rf's overall phase. */
    public double[] nutationPower() {
        return Arrays.stream(zPower()).map(half -> 2 * half).toArray();
    }
}
