package org.spinframe.formats.spins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Signal;
import org.spinframe.formats.Source;
import org.spinframe.formats.experiment.ExperimentFile;
import org.spinframe.formats.simpson.Simpson;
import org.spinframe.simulate.ExactEngine;

/** An input gives the same signals in the real SIMPSON as imported. In the table, ~ stands for the end of a line. */
@EnabledIfSystemProperty(named = Simpson.PROPERTY, matches = ".+")
class ImportInSimpsonTest {
    private static final String INPUT = """
            spinsys {
              channels 1H 13C
              nuclei 13C 1H 23Na
              shift 1 2000 9000 0.4 10 40 70
              %s
            }
            par {
              np 1
              sw 1000
              %s
            }
            proc pulseq {} {
              catch {maxdt 0.01}
              pulse 8 30000 0 20000 40
              delay 32
              acq
            }
            proc main {} {
              set f [fsimpson]
              for {set i 1} {$i <= [fget $f -nelem]} {incr i} {puts [findex $f $i]}
            }
            """;

    private static final String SEQUENCE = """
            sequence:
              1H: [{pulse: {amplitude: 30 kHz, duration: 8 us}}, {delay: 32 us}]
              13C: [{pulse: {amplitude: 20 kHz, phase: 40, duration: 8 us}}]
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '' | conjugate_fid false
            '' | detect_operator I1p
            '' | detect_operator I1z I1m {I1x - 2*I1y}~conjugate_fid true
            '' | detect_operator I1p~rotor_angle 35~gamma_zero 50
            '' | detect_operator I1p~rotor_angle 35~crystal_file zcw33
            '' | detect_operator I1p~crystal_file bcr10
            '' | detect_operator I1p~crystal_file zcw986
            '' | detect_operator I1p~crystal_file own~rfprof_file b1
            '' | detect_operator I1p~spin_rate 7000~gamma_zero 50~gamma_angles 3
            '' | detect_operator I1p~variable n 3~spin_rate 20/n*1e3~rotor_angle -70
            '' | start_operator equilibrium~detect_operator I1a*I2b I1x+i*I1z i*I1p*I2y~conjugate_fid false
            '' | start_operator I3x+I1y~detect_operator I3c I1p*I2z~acq_adjoint 1~conjugate_fid false
            quadrupole 3 2 3e6 0.3 10 20 30 | start_operator I3x~detect_operator I3c
            quadrupole 3 0 3e4 1.6 10 20 30 | start_operator I3x~detect_operator I3p
            shift 3 50p 0 0 0 0 0 | start_operator I3x~detect_operator I3c~proton_frequency 6e8~field 7
            dipole_ave 1 2 -7000 0.5 10 20 30 | detect_operator I1p
            dipole_ave 1 2 -7000 0.5 10 20 30~jcoupling 2 1 900 2000 0.2 50 60 70 | detect_operator I1p
            shift 2 3p+100 -shift_1_aniso/7 -0.3 $par(a) 50 0 | detect_operator I2p~proton_frequency 6e8~variable a 25
            }~spinsys {~dipole 1 2 -9000 0 50 20 | detect_operator I1p~}~par {~crystal_file alpha0beta0
            """)
    void theSignalsAgree(String spinsys, String par) throws Exception {
        Files.writeString(folder.resolve("own.cry"), "2\n10 50 70 0.25\n100 20 30 0.75\n");
        Files.writeString(folder.resolve("b1.rf"), "2 2\n0.9 1.2 1\n1.1 0.7 3\n");
        Path input = folder.resolve("input.in");
        List<double[]> theirs = Simpson.run(input, INPUT.formatted(spinsys, par).replace('~', '\n'));
        SpinFile file = SpinFile.read(Source.of(input), ImportOptions.DEFAULTS);
        Experiment experiment = ExperimentFile.open(
                        Source.of(Files.writeString(folder.resolve("experiment.yaml"), file.yaml() + SEQUENCE)))
                .experiment();
        double norm = Math.pow(
                experiment.start().orElseThrow().matrix(experiment.system()).norm(), 2);
        int sign = file.warnings().stream().anyMatch(warning -> warning.contains("conjugates")) ? -1 : 1;
        List<Signal> ours = new ExactEngine(1e-6).simulate(experiment).signals();
        assertThat(ours).hasSameSizeAs(theirs);
        // SIMPSON's steps are of first order here.
        double tolerance = 1e-3
                * ours.stream().mapToDouble(signal -> signal.end().abs()).max().orElseThrow();
        for (int index = 0; index < ours.size(); index++) {
            assertThat(ours.get(index).end().re()).isCloseTo(theirs.get(index)[0] / norm, within(tolerance));
            assertThat(ours.get(index).end().im()).isCloseTo(sign * theirs.get(index)[1] / norm, within(tolerance));
        }
    }
}
