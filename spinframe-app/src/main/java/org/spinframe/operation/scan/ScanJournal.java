package org.spinframe.operation.scan;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.spinframe.InvalidInputException;
import org.spinframe.report.LockedFile;
import org.spinframe.simulate.ChunkResult;
import org.spinframe.simulate.ScanChunks;

/**
 * The finished chunks of a scan, in its {@code --out} folder. Every line ends in its own checksum, so one that a kill cut
 * short is simply computed again. The first line says which scan it is: the format and its version, {@link
 * ScanRecipe#textHash}, the powder's orientations and γ angles, and a {@link ScanFingerprint}, which release 1.0 leaves
 * out. Each further line holds a chunk: its first point, its two errors and its values.
 */
final class ScanJournal {
    private static final String START = "spinframe-scan 1 ";
    private static final int TEXT_HASH = 2;
    private static final int ORIENTATIONS = 3;
    private static final int GAMMA_ANGLES = 4;
    private static final int FINGERPRINT = 5;

    /** How many of the stored chunks must be computed again before the journal counts as this scan's. */
    enum Proof {
        NONE,
        /** The text is the same, but the release that wrote the journal may have read other values from it. */
        SAMPLE,
        /** The text has several meanings, which may differ at any one point. */
        ALL
    }

    private final LockedFile file;
    private final ScanRecipe recipe;
    private final String fingerprint;
    private final List<List<String>> lines = new ArrayList<>();
    private final Proof proof;
    private boolean begun;

    /** Reads what is there, and refuses another scan's. Nothing is written until a chunk is finished. */
    ScanJournal(LockedFile file, ScanRecipe recipe, String fingerprint) {
        this.file = file;
        this.recipe = recipe;
        this.fingerprint = fingerprint;
        String text = read();
        for (String line : text.lines().toList()) {
            int last = line.lastIndexOf(' ');
            if (last > 0 && line.substring(last + 1).equals(checksum(line.substring(0, last)))) {
                lines.add(List.of(line.substring(0, last).split(" ", -1)));
            }
        }
        if (lines.isEmpty() ? !isCutHeader(text) : !isWellFormed()) {
            throw refusal("this is damaged, or no journal, or a newer release wrote it");
        }
        proof = lines.isEmpty() ? Proof.NONE : match(lines.get(0));
    }

    private String read() {
        try {
            return new String(file.read(), StandardCharsets.ISO_8859_1);
        } catch (IOException failure) {
            throw refusal("this cannot be read (" + failure.getMessage() + ")");
        }
    }

    /** Whether it is what a kill leaves of a first line, or the zeros that a power cut may leave. */
    private static boolean isCutHeader(String text) {
        String written = text.replace("\0", "");
        return START.startsWith(written) || (written.startsWith(START) && written.indexOf('\n') < 0);
    }

    private boolean isWellFormed() {
        return String.join(" ", lines.get(0)).matches(START + "\\w+ [1-9]\\d{0,7} [1-9]\\d{0,3}( .*)?")
                && lines.stream().skip(1).allMatch(line -> line.get(0).matches("\\d{1,7}"));
    }

    private Proof match(List<String> header) {
        boolean hasFingerprint = header.size() > FINGERPRINT;
        if (hasFingerprint && header.get(FINGERPRINT).equals(fingerprint)) {
            return Proof.NONE;
        }
        if (!header.get(TEXT_HASH).equals(recipe.textHash()) || (hasFingerprint && recipe.dependsOnOrder())) {
            throw anotherScan();
        }
        if (recipe.dependsOnOrder()) {
            return Proof.ALL;
        }
        return hasFingerprint || recipe.files().size() > 1 ? Proof.SAMPLE : Proof.NONE;
    }

    Proof proof() {
        return proof;
    }

    InvalidInputException anotherScan() {
        return refusal("this folder holds a scan of a different experiment, or with other options");
    }

    InvalidInputException refusal(String problem) {
        return new InvalidInputException(problem, "Choose another --out folder, or delete this file to start anew")
                .at(file.path().toString(), 1);
    }

    private static String checksum(String text) {
        CRC32 sum = new CRC32();
        sum.update(text.getBytes(StandardCharsets.ISO_8859_1));
        return Long.toHexString(sum.getValue());
    }

    /** The recipe with the powder that the interrupted scan had settled on, if there was one. */
    Optional<ScanRecipe> resumed() {
        return lines.stream()
                .findFirst()
                .map(header -> recipe.withPowder(
                        Integer.parseInt(header.get(ORIENTATIONS)), Integer.parseInt(header.get(GAMMA_ANGLES))));
    }

    /** The chunks whose points are all there. Lines say which points they hold, so they outlive any way of cutting chunks. */
    List<ChunkResult> finished(ScanChunks chunks) {
        NavigableMap<Integer, List<String>> byFirstPoint = new TreeMap<>();
        lines.stream().skip(1).forEach(line -> byFirstPoint.put(Integer.parseInt(line.get(0)), line));
        List<ChunkResult> results = new ArrayList<>();
        for (int chunk = 0; chunk < chunks.count(); chunk++) {
            int width = chunks.values(chunk) / chunks.points(chunk);
            List<Double> values = new ArrayList<>();
            double error = 0;
            double powderError = 0;
            for (int point = chunks.firstPoint(chunk);
                    point < chunks.firstPoint(chunk) + chunks.points(chunk);
                    point++) {
                Map.Entry<Integer, List<String>> line = byFirstPoint.floorEntry(point);
                int from = line == null ? 0 : 3 + (point - line.getKey()) * width;
                if (line != null && from + width <= line.getValue().size()) {
                    line.getValue().subList(from, from + width).forEach(value -> values.add(Double.parseDouble(value)));
                    error = Math.max(error, Double.parseDouble(line.getValue().get(1)));
                    powderError = Math.max(
                            powderError, Double.parseDouble(line.getValue().get(2)));
                }
            }
            if (values.size() == chunks.values(chunk)) {
                results.add(new ChunkResult(chunk, values, error, powderError));
            }
        }
        return results;
    }

    /** Makes the next chunk the first of a new journal. */
    void startAnew() {
        lines.clear();
        begun = false;
    }

    void append(ScanChunks chunks, ChunkResult result) {
        String lead = "";
        if (!begun && lines.isEmpty()) {
            file.clear();
            lead = line(START + recipe.textHash() + " " + chunks.powder().orientations() + " "
                    + chunks.powder().gammaAngles() + " " + fingerprint);
        } else if (!begun) {
            // The last line may have been cut short, and must not run into the next.
            lead = "\n";
        }
        begun = true;
        String numbers = Stream.concat(Stream.of(result.error(), result.powderError()), result.values().stream())
                .map(String::valueOf)
                .collect(Collectors.joining(" "));
        file.append(
                (lead + line(chunks.firstPoint(result.chunk()) + " " + numbers)).getBytes(StandardCharsets.ISO_8859_1));
    }

    private static String line(String text) {
        return text + " " + checksum(text) + "\n";
    }
}
