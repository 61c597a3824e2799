package org.spinframe.web;

import java.util.Map;
import java.util.regex.Pattern;
import org.spinframe.formats.Source;
import org.spinframe.formats.spins.SpinFile;
import org.spinframe.report.Json;

/** Tells the page what a file holds that was dropped on it, by the same decoding and recognition as the readers use. */
final class DroppedFile {
    private static final Pattern EXPERIMENT = Pattern.compile("(?im)^spins\\s*:");

    /** The lines of a magres file that give a shielding, and a carbon. */
    private static final Pattern SHIELDING = Pattern.compile("(?m)^[ \\t]*ms[ \\t]");

    private static final Pattern CARBON = Pattern.compile("(?m)^[ \\t]*atom[ \\t]+C[ \\t:]");

    private DroppedFile() {}

    /**
     * An {@code experiment} with its text, or {@code spins} and whether they are carbons with shieldings. Anything else is of
     * the kind {@code other}: a file that the experiment names, or a shape.
     */
    static Map<String, Object> describe(RequestBody body) {
        Source source = Source.inMemory(body.file(), body.files());
        String text = source.text();
        if (EXPERIMENT.matcher(text).find()) {
            return Json.object("kind", "experiment", "text", text);
        }
        if (SpinFile.recognises(source)) {
            return Json.object(
                    "kind",
                    "spins",
                    "carbon_shieldings",
                    SHIELDING.matcher(text).find() && CARBON.matcher(text).find());
        }
        return Json.object("kind", "other");
    }
}
