package org.spinframe.formats.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinframe.design.Band;
import org.spinframe.design.DesignGoal;
import org.spinframe.design.SpinGroup;
import org.spinframe.design.TransferPair;
import org.spinframe.formats.Source;

class DesignSettingsTest {
    private static final String PEAKS = "field: 600 MHz/peaks: data/";
    private static final String PHOSPHORUS = "{spins: [{name: A, isotope: 31P, position: [0, 0, 0]},"
            + " {name: B, isotope: 31P, position: [0, 0, 3]}, {name: H, isotope: 1H, position: [2, 0, 0]}]}";

    /** A design with some more keys, and a file called "data". A slash ends a line. */
    private static DesignSettings.Request request(String keys, String data) {
        Map<String, String> files = Map.of(
                "design", keys + "/spinning: 50 kHz/duration: 2 ms", "data", String.valueOf(data), "pp", PHOSPHORUS);
        Map<String, byte[]> bytes = new HashMap<>();
        files.forEach((name, text) -> bytes.put(name, text.replace('/', '\n').getBytes(StandardCharsets.UTF_8)));
        return DesignSettings.read(Source.inMemory("design", bytes)).request();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A5CA-CO 52.0 177.0                             | CA,CO  | CH     | 18863
            A5CA-CO 52.0 177.0/6CA-CO 45.0 175.0           | CA,CO  | CH     | 18863 19617
            V7CA-CO 60.0 175.0/V7CA-CO 66.0 173.0          | CA,CO  | CH     | 17354 16147
            G6CA-CO 45.0 175.0                             | CO,CA  | CH2    | 19617
            6CA-CO 45.0 175.0                              | CA,CO  | CH2    | 19617
            A5CA-CB 52.0 19.0                              | CA,CB  | CH_CH3 | 4980
            S5CA-CB 58.0 64.0                              | CB,CA  | CH_CH2 | 905
            V7CA-CB 62.0 32.0                              | CA,CB  | CH_CH  | 4527
            D8CB-CG 40.0 180.0                             | CB,CG  | CH2    | 21126
            I9CG1-CD1 28.0 13.0                            | CG1,CD1 | CH2_CH3 | 2264
            A5N-G6N 123.0 108.0                            | N,N    | NH     | 913
            """)
    void peaksGiveTheIsotopeAndTheGroup(String list, String atoms, SpinGroup group, String hertz) {
        DesignGoal goal = request(PEAKS + "atoms: " + atoms, list).goal();
        assertThat(goal.group()).contains(group);
        assertThat(goal.pair().isotope()).isEqualTo(group.isotope());
        assertThat(goal.targets())
                .extracting(line -> String.valueOf(Math.round(line.fromHz())))
                .containsExactly(hertz.split(" ", -1));
    }

    @Test
    void aNamedGroupOrSystemGoesBeforeThatOfThePeaks() {
        assertThat(request(PEAKS + "group: ch2", "A5CA-CO 52.0 177.0").goal().group())
                .contains(SpinGroup.CH2);
        DesignGoal own =
                request(PEAKS + "atoms: PA,PB/system: pp", "1PA-PB -10.0 -20.0").goal();
        assertThat(own.group()).isEmpty();
        assertThat(own.targets()).containsExactly(Band.line(2431));
    }

    @Test
    void withoutAGroupTheSpinsAreTheDefaultInAnyField() {
        DesignSettings.Request request = request("line: 10 kHz/field: 900 MHz/pair: [CO, CA]", "");
        assertThat(request.goal().group()).contains(SpinGroup.DEFAULT);
        assertThat(request.goal().pair().from()).isEqualTo("CO");
        assertThat(request.goal().pair().system().interactions())
                .isEqualTo(TransferPair.methylene().system().interactions());
        assertThat(request.warnings()).isEmpty();
    }

    @Test
    void aGroupTakesTheFieldAndGivesPpmItsIsotope() {
        DesignGoal goal =
                request("line: 10 ppm/field: 900 MHz/group: amide", "").goal();
        assertThat(goal.targets().get(0).fromHz()).isBetween(912.0, 913.0);
        assertThat(goal.pair().system().protonFrequencyHz()).hasValue(900e6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            line: 1 kHz/group: CH                          |                    | CSAs are those at 600 MHz
            line: 1 kHz/atoms: N,N                         |                    | no effect without --peaks
            line: 1 kHz/avoid: 3..4 kHz@2                  |                    | weight has no effect
            line: 1 kHz/band:                              |                    | 'band' has no values
            My design/line: 1 kHz                          |                    | taken for a title
            field: 600 MHz/peaks: data/atoms: CB,CO        | A5CB-CO 19.0 177.0 | are not bonded
            field: 600 MHz/peaks: data/atoms: CG,CD1       | F5CG-CD1 139 131.0 | Aromatic
            field: 600 MHz/peaks: data/atoms: C1,C2        | 5C1-C2 105.0 72.0  | a CH group is taken
            field: 600 MHz/peaks: data/atoms: N,N          | A5N-P6N 123 135.0  | Proline
            field: 600 MHz/peaks: data                     | 6CA-CO 45.0 175.0  | taken for glycine (residue 6)
            profile: data        | difference_hz,weight/1000,0.01/2000,1/3000,1 | count as 0 (line 2)
            profile: data        | difference_hz,weight,sd/2000,1,0/3000,1,0    | 'sd' is not used
            profile: data        | difference_hz,height/2000,1/3000,1           | No column is called weight
            """)
    void whatIsAssumedOrHasNoEffectIsNamed(String keys, String data, String words) {
        assertThat(request(keys, data).warnings()).singleElement().asString().contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            field: 600 MHz/peaks: data/atoms: HA,HB        | A5HA-HB 4.3 1.3    | are protons
            field: 600 MHz/peaks: data/atoms: HA,QB        | A5HA-QB 4.3 1.3    | are protons
            field: 600 MHz/peaks: data/atoms: N,CA         | A5N-CA 120.0 52.0  | unlike isotopes
            field: 600 MHz/peaks: data/group: NH           | A5CA-CO 52.0 177.0 | are 13C, and the pair of the group or system is 15N
            field: 600 MHz/peaks: data/system: pp          | A5CA-CO 52.0 177.0 | system is 31P
            field: 600 MHz/peaks: data/atoms: PA,PB        | 1PA-PB -10.0 -20.0 | groups only for 13C and 15N
            peaks: data                                    | A5CA-CO 52.0 177.0 | no field is given
            line: 1 kHz/group: CH4                         |                    | line 2: 'CH4' is not a group
            line: 1 kHz/group: CH/system: pp               |                    | both a group and a system
            group CH/line: 1 kHz                           |                    | line 1
            line: {at: 1 kHz, to: 2 kHz}                   |                    | 'at' and 'to'
            profile: data        | difference_hz,weight/1000,1/3000,1/2000,1    | line 4: the differences are out of order
            profile: data        | difference_hz,weight/1000,1/2000,-1          | line 3: the weight is negative
            """)
    void aRefusalGivesItsTrueReason(String keys, String data, String words) {
        assertThatThrownBy(() -> request(keys, data)).hasMessageContaining(words);
    }

    @Test
    void aProfileRunsEitherWayAndLosesNoRow() {
        for (String rows : new String[] {"1,1/2,3/3,0/4,2/4,2/5,0", "5,0/4,2/4,2/3,0/2,3/1,1"}) {
            assertThat(request("profile: data", "difference_khz,weight/" + rows)
                            .goal()
                            .targets())
                    .containsOnly(new Band(1000, 2000, 2), new Band(4000, 4000, 2));
        }
    }
}
