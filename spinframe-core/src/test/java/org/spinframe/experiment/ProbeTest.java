package org.spinframe.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.spinframe.InvalidInputException;
import org.spinframe.numeric.Complex;
import org.spinframe.spin.Isotope;

class ProbeTest {
    private static final Isotope C = Isotope.CARBON_13;

    private static RfMap map(double outerFactor) {
        return new RfMap(List.of(
                new RfMap.Ring(1, Map.of(C, List.of(Complex.ONE)), List.of(0)),
                new RfMap.Ring(3, Map.of(C, List.of(Complex.real(outerFactor), Complex.I)), List.of(0, 1))));
    }

    @Test
    void aMapNormalisesItsWeightsAndWrapsItsSectors() {
        RfMap.Ring outer = map(0.9).rings().get(1);
        assertThat(outer.weight()).isEqualTo(0.75);
        assertThat(outer.factor(C, -1)).isEqualTo(Complex.I);
        assertThat(outer.factor(Isotope.PROTON, 0)).isEqualTo(Complex.ONE);
        assertThat(map(0.9).elements()).isEqualTo(3);
    }

    @Test
    void probesCompareByValue() {
        Probe probe = Probe.IDEAL.withMap(map(0.9)).withResponse(C, new ProbeResponse(1e-6, 0));
        assertThat(Probe.IDEAL.withResponse(C, new ProbeResponse(1e-6, -0.0)).withMap(map(0.9)))
                .isEqualTo(probe)
                .hasSameHashCodeAs(probe)
                .isNotEqualTo(probe.withMap(map(0.8)));
    }

    @Test
    void impossibleValuesAreRefused() {
        assertThatThrownBy(() -> map(11)).hasMessageContaining("at most 10");
        assertThatThrownBy(() -> new ProbeResponse(0, 0)).hasMessageContaining("rise time");
        assertThatThrownBy(() -> new RfMap(List.of())).isInstanceOf(InvalidInputException.class);
    }
}
