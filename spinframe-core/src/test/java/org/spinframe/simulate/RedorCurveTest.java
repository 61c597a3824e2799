package org.spinframe.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spinframe.testing.Samples.C;
import static org.spinframe.testing.Samples.N;

import org.junit.jupiter.api.Test;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Signal;
import org.spinframe.experiment.Spinning;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.sequence.Recoupling;
import org.spinframe.testing.Bessel;
import org.spinframe.testing.Samples;

/** REDOR dephasing against its Bessel series. */
class RedorCurveTest {

    @Test
    void redorFollowsItsBesselCurve() {
        Element train = Samples.times(8, Recoupling.redor(5e6, Recoupling.Phases.XY8, 1e4));
        Signal signal = Samples.signal(
                Experiment.of(Samples.pair(C, N, 900, 0, 0), Spinning.magicAngle(1e4), PulseSequence.on(N, train))
                        .observing("A.x", "A.x")
                        .withPoints(9));
        for (int point = 1; point < 9; point++) {
            double x = Math.sqrt(2) * 900 * point * 4e-4;
            assertThat(signal.at(point).re())
                    .isCloseTo(Math.sqrt(2) * Math.PI / 4 * Bessel.j(0.25, x) * Bessel.j(-0.25, x), within(1e-3));
        }
    }
}
