package org.spinframe;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The launcher needs its options before Java starts, and a cluster has no launcher, so they are written twice. */
class JavaOptionsTest {
    /** Spark sizes an executor's heap itself, and an executor has many cores and starts once. */
    private static final Pattern MAY_DIFFER =
            Pattern.compile("-XX:\\+Use\\w+GC|-Xm[sn].*|-XX:MaxRAMPercentage.*|-XX:-UsePerfData|-Xshare.*|-Xlog.*");

    private static List<String> options(String file, String name) throws IOException {
        Matcher assignment =
                Pattern.compile(name + "\\s*=\\s*\"([^\"]+)\"").matcher(Files.readString(Path.of("..", file)));
        assertThat(assignment.find()).as("%s in %s", name, file).isTrue();
        return Pattern.compile("\\s+")
                .splitAsStream(assignment.group(1))
                .filter(MAY_DIFFER.asMatchPredicate().negate())
                .toList();
    }

    @Test
    void executorsAreTunedAsTheLauncherIs() throws IOException {
        assertThat(options("spinframe-spark/src/main/java/org/spinframe/spark/SparkCluster.java", "EXECUTOR_OPTIONS"))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(options("scripts/environment.sh", "tuning"));
    }
}
