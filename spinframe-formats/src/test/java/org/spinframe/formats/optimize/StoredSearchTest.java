package org.spinframe.formats.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.spinframe.formats.Source;
import org.spinframe.optimize.SearchState;

class StoredSearchTest {
    private static final StoredSearch STORED = new StoredSearch(
            "abc",
            0.25,
            7,
            new SearchState(Map.of(
                    "long",
                    new Random(1).doubles(2500, -1e5, 1e5).toArray(),
                    "tiny",
                    new double[] {1e-300, -0.001, 1234.567},
                    "none",
                    new double[0])));

    @Test
    void everyBitComesBack() {
        StoredSearch read = StoredSearch.read(Source.ofText("s", STORED.write()));
        assertThat(read).usingRecursiveComparison().isEqualTo(STORED);
    }

    @Test
    void aCutOrForeignFileIsRefused() {
        assertThatThrownBy(() ->
                        StoredSearch.read(Source.ofText("s", STORED.write().substring(0, 3000))))
                .hasMessageContaining("cut off");
        assertThatThrownBy(() ->
                        StoredSearch.read(Source.ofText("s", STORED.write().replace("search 1", "search 2"))))
                .hasMessageContaining("format version 1");
    }
}
