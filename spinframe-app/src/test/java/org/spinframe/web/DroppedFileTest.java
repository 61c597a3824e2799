package org.spinframe.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.spinframe.operation.Options;

class DroppedFileTest {
    private static Map<String, Object> describe(byte[] bytes) {
        return DroppedFile.describe(new RequestBody("", "file", Options.of(), Map.of("file", bytes)));
    }

    private static Map<String, Object> describe(String text) {
        return describe(text.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void anExperimentComesBackDecoded() {
        String text = "title: 5 µs\nspins: []\n";
        for (String encoding : List.of("UTF-8", "UTF-16", "UTF-16LE", "UTF-32LE", "windows-1252")) {
            assertThat(describe(text.getBytes(Charset.forName(encoding))))
                    .as(encoding)
                    .containsEntry("kind", "experiment")
                    .containsEntry("text", text);
        }
    }

    @Test
    void spinsAreToldFromShapes() throws IOException {
        assertThat(describe("1\n\nC 0 0 0\n")).containsEntry("kind", "spins").containsEntry("carbon_shieldings", false);
        assertThat(
                        describe(
                                "#$magres-abinitio-v1.0\n[atoms]\natom C C 1 0 0 0\n[/atoms]\n[magres]\nms C 1 1 0 0 0 1 0 0 0 1\n[/magres]\n"))
                .containsEntry("carbon_shieldings", true);
        assertThat(describe(Files.readAllBytes(Path.of("src/test/resources/version-1/mirror.shape"))))
                .containsEntry("kind", "other");
        assertThat(describe("0 1023 1\n90 512 1\n")).containsEntry("kind", "other");
    }
}
