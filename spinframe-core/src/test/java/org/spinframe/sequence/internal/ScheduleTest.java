package org.spinframe.sequence.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.testing.Samples;

class ScheduleTest {

    private static Schedule twoChannels(int periods) {
        Element carbon = new Element.Repeat(3 * periods, List.of(new Element.Pulse(1, 0, 1), new Element.Delay(1)));
        Element proton = new Element.Repeat(2 * periods, 90, List.of(new Element.Pulse(2, 0, 3)));
        return new Schedule(
                PulseSequence.on(Samples.C, carbon).with(Samples.H, List.of(proton)), List.of(Samples.C, Samples.H));
    }

    @Test
    void piecesEndWhereverAnyChannelChanges() {
        Schedule schedule = new Schedule(
                PulseSequence.on(Samples.C, new Element.Ramp(0, 4, 0, 4))
                        .with(Samples.H, List.of(new Element.Delay(1), new Element.Pulse(1, 0, 2))),
                List.of(Samples.C, Samples.H));
        List<Schedule.Piece> pieces = new ArrayList<>();
        schedule.forEachPiece(0.5, 3.5, pieces::add);
        assertThat(pieces).map(Schedule.Piece::end).containsExactly(1.0, 3.0, 3.5);
        assertThat(pieces).map(piece -> piece.rf().get(1).isSilent()).containsExactly(true, false, true);
        assertThat(pieces).allSatisfy(piece -> assertThat(piece.rf().get(0).amplitude())
                .isCloseTo(2 * Math.PI * piece.start(), within(1e-12)));
    }

    @ParameterizedTest
    @CsvSource({"2e-5,3e-5,6e-5", "1e-4,2.5e-5,1e-4", "0,7e-6,7e-6", "1,1.4142135623730951,Infinity"})
    void aCommonPeriodIsTheLeastMultiple(double one, double other, double common) {
        assertThat(Schedule.commonPeriod(one, other)).isCloseTo(common, within(1e-18));
    }

    @Test
    void aCycleFitsEveryChannelAndTheRotor() {
        Schedule.Cycle cycle = twoChannels(100).cyclesAt(0, 0).get(0);
        assertThat(cycle.period()).isEqualTo(6);
        assertThat(cycle.phaseSteps().get(1)).isCloseTo(Math.PI, within(1e-12));
        assertThat(twoChannels(100).cyclesAt(0, 4).get(0).period()).isEqualTo(12);
    }

    @Test
    void foldingTakesWholeCyclesAndTheRaggedEnds() {
        AtomicInteger listed = new AtomicInteger();
        Folding<Double> carbonTime = new Folding<>() {
            @Override
            public Double pieces(List<Schedule.Piece> pieces) {
                listed.addAndGet(pieces.size());
                return pieces.stream()
                        .filter(piece -> !piece.rf().get(0).isSilent())
                        .mapToDouble(Schedule.Piece::duration)
                        .sum();
            }

            @Override
            public Double join(Double first, Double second) {
                return first + second;
            }

            @Override
            public Double repeat(Double body, long count, Schedule.Cycle cycle) {
                return body * count;
            }
        };
        assertThat(twoChannels(600).fold(0.25, 3000.5, 0, carbonTime)).isCloseTo(1500.25, within(1e-7));
        assertThat(listed.get()).isLessThan(50);
    }
}
