package org.spinframe.operation.scan;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.spinframe.formats.Source;
import org.spinframe.formats.experiment.ExperimentFile;
import org.spinframe.formats.yaml.YamlReader;
import org.spinframe.operation.Options;
import org.spinframe.operation.common.EngineRequest;
import org.spinframe.operation.common.ExperimentInput;
import org.spinframe.powder.Powder;
import org.spinframe.simulate.ScanChunks;
import org.spinframe.spin.EulerAngles;

/**
 * All that defines a scan's numbers, with no need of any file: what a cluster's workers are sent.
 *
 * @param name the experiment file's name among the files
 * @param files every file that the scan reads, in Base64
 * @param options the parameters that were set, and the engine's options
 * @param orientations the spiral for an experiment that names no powder; 1 for a single crystal
 * @param gammaAngles its γ angles
 */
public record ScanRecipe(String name, Map<String, String> files, Options options, int orientations, int gammaAngles)
        implements Serializable {
    /** Takes an input whose scan has been read, so that its files are known. */
    static ScanRecipe of(ExperimentInput input, Options options) {
        Map<String, String> files = new TreeMap<>();
        input.source()
                .contents()
                .forEach((file, bytes) -> files.put(file, Base64.getEncoder().encodeToString(bytes)));
        Map<String, List<String>> kept = new TreeMap<>(EngineRequest.canonical(options));
        if (options.has(ExperimentInput.SET)) {
            kept.put(ExperimentInput.SET.name(), options.written(ExperimentInput.SET));
        }

        return new ScanRecipe(input.source().fileName(), files, new Options(kept), 1, 1);
    }

    ScanRecipe withPowder(int spiral, int gammas) {
        return new ScanRecipe(name, files, options, spiral, gammas);
    }

    Powder powder() {
        return orientations == 1
                ? Powder.single(EulerAngles.ZERO)
                : Powder.spiral(orientations).withGammaAngles(gammaAngles);
    }

    private Source source(String file) {
        Map<String, byte[]> contents = new HashMap<>();
        files.forEach((each, encoded) -> contents.put(each, Base64.getDecoder().decode(encoded)));
        return Source.inMemory(file, contents);
    }

    /** The scan, made anew. */
    public ScanChunks chunks() {
        ExperimentFile file = ExperimentInput.of(source(name), options).file();
        return new ScanChunks(
                ReferenceAxis.computed(file, file.scan()),
                EngineRequest.read(options).create(),
                powder());
    }

    /** Whether a parameter is set to several values. The last one counts, and {@link #textHash} does not say which that is. */
    boolean dependsOnOrder() {
        Map<String, String> seen = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Map.Entry<String, String> setting : options.all(ExperimentInput.SET)) {
            String before = seen.put(setting.getKey().replaceFirst("^\\$", ""), setting.getValue());
            if (before != null && !before.equals(setting.getValue())) {
                return true;
            }
        }
        return false;
    }

    /**
     * A hash of the files and options as they are written, without the experiment file's name, comments and line ends, or the
     * options' order. Journals of release 1.0 have no other, so it must never change.
     */
    String textHash() {
        StringBuilder text = new StringBuilder(YamlReader.read(source(name)).canonical());
        files.keySet().stream().filter(file -> !file.equals(name)).sorted().forEach(file -> text.append('\0')
                .append(source(file).text()));
        options.values().forEach((option, values) -> text.append('\0')
                .append(option)
                .append(values.stream().sorted().toList()));
        return HexFormat.of().formatHex(sha256().digest(text.toString().getBytes(StandardCharsets.UTF_8)));
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
