package org.spinframe.spin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.InvalidInputException;

class IsotopeTest {

    @ParameterizedTest
    @ValueSource(strings = {"13C", "C13", "C-13", "13c"})
    void everySpellingIsTheSameInstance(String name) {
        assertThat(Isotope.named(name)).isSameAs(Isotope.CARBON_13);
    }

    /** IUPAC's frequency ratios. They hold for shielded reference compounds, and so differ a little from the ratios of γ. */
    @ParameterizedTest
    @CsvSource({
        "2H,15.350609,1,-1",
        "13C,25.145020,0.5,-1",
        "15N,10.136767,0.5,1",
        "17O,13.556457,2.5,1",
        "23Na,26.451900,1.5,-1",
        "31P,40.480742,0.5,-1"
    })
    void commonNucleiHaveTheirKnownFrequenciesSpinsAndSigns(String name, double megahertz, double spin, int sign) {
        Isotope isotope = Isotope.named(name);
        assertThat(isotope.larmorHz(1e8) / 1e6 / megahertz).isCloseTo(1, within(2e-3));
        assertThat(isotope.spin()).isEqualTo(spin);
        assertThat(isotope.precessionSign()).isEqualTo(sign);
    }

    @Test
    void theTableObeysTheRulesOfNuclearSpin() {
        assertThat(Isotope.all()).isNotEmpty().allSatisfy(isotope -> {
            assertThat(Isotope.named(isotope.name())).isSameAs(isotope);
            int massNumber = Integer.parseInt(isotope.name().replace(isotope.element(), ""));
            assertThat((massNumber + isotope.levels()) % 2)
                    .as("%s: an odd mass has a half-integer spin", isotope)
                    .isEqualTo(1);
            assertThat(isotope.levels() > 2 || isotope.quadrupoleMomentMillibarn() == 0)
                    .isTrue();
        });
    }

    @Test
    void aNucleusWithoutSpinIsRefused() {
        assertThat(Isotope.find("12C")).isEmpty();
        assertThatThrownBy(() -> Isotope.named("12C"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("12C");
    }
}
