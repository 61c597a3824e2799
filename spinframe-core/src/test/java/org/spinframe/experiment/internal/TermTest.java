package org.spinframe.experiment.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Spinning;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.SpinSystem;
import org.spinframe.testing.Dense;
import org.spinframe.testing.Samples;

class TermTest {

    /** Holds the operators, the spatial functions and their bounds together. */
    @ParameterizedTest
    @CsvSource({"1,0,54.7", "2,12000,54.735610317245346", "3,7000,30", "4,31000,90"})
    void theTermsAddUpToTheRefereesHamiltonian(long seed, double rateHz, double angleDeg) {
        Samples samples = new Samples(seed);
        for (int trial = 0; trial < 5; trial++) {
            SpinSystem system = samples.system();
            Experiment experiment = samples.observed(
                    system,
                    new Spinning(rateHz, angleDeg),
                    PulseSequence.on(system.isotope(0), new Element.Delay(1e-3)));
            SampleMotion motion = SampleMotion.of(experiment);
            EulerAngles crystal = samples.angles();
            double time = samples.between(0, 1e-3);
            ComplexMatrix sum = ComplexMatrix.zero((int) system.dimension());
            for (Term term : Term.of(system)) {
                double value = SpatialFunction.value(
                        new SpatialFunction(term, motion).series(crystal),
                        motion.basis(4).at(time));
                assertThat(Math.abs(value)).isLessThanOrEqualTo(term.bound() * (1 + 1e-12));
                sum = sum.plus(Complex.real(value), term.operator(system).dense());
            }
            ComplexMatrix expected = new Dense(experiment).hamiltonian(crystal, time);
            assertThat(sum.minus(expected).norm() / expected.norm()).isLessThan(1e-9);
        }
    }

    @Test
    void termsOfSizeZeroAreListedOnlyOnRequest() {
        SpinSystem system = Samples.pair(Samples.C, Samples.C, 0, 100, 0);
        assertThat(Term.of(system)).map(Term::part).containsExactly(SpinPart.Z);
        assertThat(Term.all(system)).map(Term::part).contains(SpinPart.DIPOLAR);
    }
}
