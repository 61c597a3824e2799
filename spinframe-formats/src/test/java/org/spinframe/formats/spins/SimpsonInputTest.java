package org.spinframe.formats.spins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinframe.InvalidInputException;
import org.spinframe.experiment.Experiment;
import org.spinframe.formats.Inputs;
import org.spinframe.formats.experiment.ExperimentFile;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.simulate.ExactEngine;
import org.spinframe.spin.Operator;

/** In the tables, ~ stands for the end of a line. {@link ImportInSimpsonTest} holds the meanings against SIMPSON. */
class SimpsonInputTest {
    private static SpinFile read(String text) {
        return SpinFile.read(Inputs.text(text.replace('~', '\n')), ImportOptions.DEFAULTS);
    }

    private static SpinFile read(String spinsys, String par) {
        return read("spinsys {~" + spinsys + "~}~par {~" + par + "~}~");
    }

    private static Experiment experiment(SpinFile file) {
        return ExperimentFile.open(Inputs.text(file.yaml() + "sequence: {13C: [{delay: 30 us}]}"))
                .experiment();
    }

    /** ⟨Ix⟩ of spin 1 after 30 µs. */
    private static double decay(String spinsys, String par) {
        return new ExactEngine(1e-8)
                .simulate(experiment(read(spinsys, "start_operator I1x~detect_operator I1x~" + par)))
                .signals()
                .get(0)
                .end()
                .re();
    }

    private static double cosine(double hertz) {
        return Math.cos(2 * Math.PI * hertz * 30e-6);
    }

    /** An axial CSA of 10 kHz gives the frequency 10 kHz × P₂(cos ϑ). */
    @ParameterizedTest
    @CsvSource({
        "'', -5000",
        "crystal_file alpha0beta0, 10000",
        "crystal_file alpha0beta0~spin_rate 0~rotor_angle 54.7356103, 0",
        "crystal_file alpha0beta90~rotor_angle 30, -1250",
        "crystal_file alpha0beta90~rotor_angle -30~gamma_zero 90, -5000",
        "crystal_file bcr10 10 10, 10000",
        "crystal_file bcr20 5 5~rotor_angle 45~gamma_zero 180, 10000"
    })
    void aStaticCrystalliteLiesAsInSimpson(String par, double hertz) {
        assertThat(decay("nuclei 13C~shift 1 0 10000 0 0 0 0", par)).isCloseTo(cosine(hertz), within(1e-6));
    }

    /** With the field along x, the splitting is b × −(1 + η)/2. */
    @ParameterizedTest
    @CsvSource({
        "dipole_ave 1 2 -7000 0 0 0 0, 3500",
        "dipole_ave 1 2 -7000 0.5 0 0 0, 5250",
        "dipole_ave 1 2 -7000 2 0 0 0, 10500",
        "dipole_ave 1 2 -7000 0.5 0 0 0~jcoupling 1 2 0 1000 0 0 90 0, 6250",
        "shift 1 0 4000 -0.5 0 0 0, 1000"
    })
    void asymmetricTensorsKeepTheirHamiltonian(String lines, double hertz) {
        assertThat(decay("nuclei 13C 1H~" + lines, "")).isCloseTo(cosine(hertz), within(1e-6));
    }

    @Test
    void aListOfOperatorsGivesASignalEach() {
        assertThat(read("nuclei 13C 13C", "detect_operator -I1z -I2z {I1x + I2x}")
                        .keys())
                .containsEntry("detect", List.of("-C1.z", "-C2.z", "C1.x+C2.x"));
        SpinFile paired = read("nuclei 13C 13C", "start_operator I1z -I2z~detect_operator I2x I1x");
        assertThat(paired.keys()).containsEntry("start", "C1.z").containsEntry("detect", List.of("C2.x"));
        assertThat(paired.warnings()).anyMatch(warning -> warning.contains("-I2z") && warning.contains("I1x"));
    }

    @ParameterizedTest
    @CsvSource({
        "13C 23Na, I2c, Na2.c",
        "13C 1H, Inz, C1.z + H2.z",
        "13C 1H, I1a*I2b, (0.5 + C1.z)*(0.5 - H2.z)",
        "13C 13C, Ina, 1 + C1.z + C2.z",
        "13C 1H, I1x+i*I1y, C1.p",
        "13C 1H, i*i*I1x*-2.5e-1, 0.25*C1.x",
        "13C 2H, equilibrium, 0.2515038307*C1.z + 0.1535061021*H2.z",
        "13C 23Na, I2c~acq_adjoint 1, 0.25*Na2.m*Na2.c*Na2.m",
        "13C 1H, I1p*I1z~acq_adjoint 1, C1.z*C1.m"
    })
    void operatorsKeepTheirMatrix(String nuclei, String simpson, String ours) {
        Experiment experiment = experiment(read("nuclei " + nuclei, "detect_operator " + simpson));
        assertThat(experiment
                        .detect()
                        .get(0)
                        .matrix(experiment.system())
                        .minus(Operator.parse(ours, experiment.system()).matrix(experiment.system()))
                        .norm())
                .isLessThan(1e-7);
    }

    @Test
    void anImaginaryFactorIsKept() {
        for (char component : "xyzpm".toCharArray()) {
            Experiment experiment =
                    experiment(read("nuclei 13C 17O", "detect_operator I2" + component + " i*I2" + component));
            ComplexMatrix plain = experiment.detect().get(0).matrix(experiment.system());
            assertThat(experiment
                            .detect()
                            .get(1)
                            .matrix(experiment.system())
                            .minus(plain.times(new Complex(0, 1)))
                            .norm())
                    .isLessThan(1e-12);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nuclei 13C | variable n 3~spin_rate 20000/n | spinning: 6666 Hz
            nuclei 13C | variable n 3.0~np round(20/n)*2**2 | points: 28
            nuclei 13C | field 9.4 | field: 400.228
            nuclei 13C | np 8 | start: 13C.z
            nuclei 13C | np 8 | detect: [13C.p]
            nuclei 13C | spin_rate 1e4~gamma_angles 8 | gamma_angles: 8
            nuclei 13C | spin_rate 1e4~rotor_angle -30 | [0, 90, 180, 1]
            nuclei 13C | spin_rate 1e4~gamma_zero 25 | [0, 90, 25, 1]
            nuclei 13C | crystal_file rep100 | orientations: 100
            nuclei 13C | crystal_file zcw20 | [17.1428571, 68.5714286, 0, 0.930873749]
            nuclei 13C | crystal_file rep3 | file: rep3.cry
            nuclei 13C | crystal_file {my set.txt} | file: my set.txt
            nuclei 13C 1H~channels 1H 13C | rfprof_file b1 | {file: b1.rf, channels: [1H, 13C]}
            nuclei 23Na~quadrupole 1 2 2e6 0 0 0 0 | np 8 | field: 400 MHz
            nuclei 13C 13C~shift 2 -shift_1_iso*2 0 0 0 0 0~shift 1 150 0 0 0 0 0 | np 8 | shift: -300 Hz
            nuclei 1H~shift 1 2p+10 0 0 0 0 0 | proton_frequency 5e8 | shift: 1010 Hz
            nuclei 1H~shift 1 2p 0 0 0 0 0 | proton_frequency 5e8~field 9.4 | shift: 1000 Hz
            nuclei 1H~shift 1 $par(d)/2 0 0 0 0 0 | variable d 50 | shift: 25 Hz
            nuclei 1H~}~spinsys {~shift 1 7 0 0 0 0 0 | np 8 | shift: 7 Hz
            nuclei 1H~shift 1 7 0 0 \\~ 0 0 0 | np 8~}~par {spin_rate 5 | spinning: 5 Hz
            """)
    void valuesAndDefaultsAreSimpsons(String spinsys, String par, String yaml) {
        assertThat(read(spinsys, par).yaml()).contains(yaml);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nuclei 13C | np 8 | no crystal_file
            nuclei 13C | np 8 | no start_operator
            nuclei 13C | np 8~np 9 | np is in line 5 too
            nuclei 13C | spin_rate 10 000 | spin_rate was skipped
            nuclei 13C | spin_rate 10,000 | decimals or thousands
            nuclei 13C | spin_rate [exit] | needs Tcl
            nuclei 13C | proton_frequency 400 | it is 400
            nuclei 13C | gamma_angles 8 | the sample is static
            nuclei 13C | crystal_file rep100 1 25 | range of crystallites 1 to 25
            nuclei 13C | crystal_file mine~rotor_angle 30 | not turned by the static sample's rotor_angle
            nuclei 13C | crystal_file LEBoct31 | spiral of 248
            nuclei 13C | detect_operator I1p | conjugates the FID of I1p
            nuclei 13C | detect_operator I1x + I1y | read as one operator
            nuclei 13C | detect_operator I1z I2z | spin 2 does not exist
            nuclei 13C | detect_operator 2I1z | from 'I1z' on
            nuclei 13C | dor 1 | double rotation
            nuclei 13C | relax on | relaxation
            nuclei 13C | method direct labframe | rotating frame
            nuclei 13C | rfprof_file b1.rf | rf is uniform
            nuclei 13C | np 8~}~proc main {} {~set par(spin_rate) 5 | Tcl sets par(spin_rate)
            nuclei 13C | np 8~}~proc main {} {~fsimpson {{shift_1_iso 5}} | line 8: Tcl changes the spin system
            nuclei 13C | np 8~}~proc pulseq {} {~matrix set detect operator I1z | another detect operator
            nuclei 13C 14N~mixing 2 1 | np 8 | cross term
            nuclei 13C 13C~dipol 1 2 -5 0 0 0 | np 8 | Is it 'dipole'?
            nuclei 13C~shift 1 0 5 0 0 045 0 | np 8 | octal
            nuclei 13C | np 8~}~puts [a~par {np 9 | line 7: a brace, bracket or quote opens
            nuclei 9Be | np 8 | γ of 9Be
            """)
    void whatIsSkippedOrAssumedIsNamed(String spinsys, String par, String warning) {
        assertThat(String.join("\n", read(spinsys, par).warnings())).contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            spinsys {~nuclei e 1H~} | electron
            spinsys {~nuclei $x~} | needs Tcl
            spinsys [subst {~nuclei 1H~}] | no block in braces
            spinsys {~nuclei 1H | never closed
            source a.spinsys~par {np 2}~proc main {} {} | source a.spinsys
            if {1} {~spinsys {~nuclei 1H~}~} | comes from Tcl
            nuclei 1H 1H~dipole 1 2 5p 0 0 0 | only a shift
            nuclei 1H 1H~dipole 1 2 -2,130 0 0 0 | decimals or thousands
            nuclei 1H 1H~dipole 1 2 -5 0 0 0~dipole_ave 2 1 -5 0 0 0 0 | given twice
            nuclei 1H~shift 1 shift_1_iso 0 0 0 0 0 | refer to each other
            set par(d) 5~spinsys {~nuclei 1H~shift 1 $par(d) 0 0 0 0 0~} | set by Tcl
            """)
    void aRefusalGivesItsCause(String text, String cause) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aSpinSystemAloneTakesNoDefaults() {
        SpinFile file = read("spinsys{~nuclei 23Na~quadrupole 1 2 2e6 0 0 0 0~}");
        assertThat(file.keys()).containsOnlyKeys("spins");
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void aDefaultDoesNotStandInForWhatTclSets() {
        assertThat(read("spinsys {nuclei 1H}~par {np 2}~set par(crystal_file) rep100")
                        .keys())
                .doesNotContainKey("powder");
    }

    @Test
    void bracesInOtherCommandsHideNoBlock() {
        assertThat(read("puts \"{\"~proc a {} { uplevel #0 {} }~spinsys~{~nuclei 1H~}; par {spin_rate 5}")
                        .keys())
                .containsEntry("spinning", "5 Hz");
    }
}
