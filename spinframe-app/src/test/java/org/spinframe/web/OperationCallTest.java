package org.spinframe.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.spinframe.operation.Options;

class OperationCallTest {
    private static OperationCall call(String operation, String... options) {
        return new OperationCall(new RequestBody(operation, "e.yaml", Options.of(options), Map.of()));
    }

    @Test
    void whatReachesBeyondTheRequestIsRefused() {
        for (String option : List.of("spark", "out", "threads")) {
            assertThatThrownBy(() -> call("scan", option, "1")).isInstanceOf(Refusal.class);
        }
        assertThatThrownBy(() -> call("examples")).isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> call("serve")).isInstanceOf(Refusal.class);
    }

    @Test
    void theCommandHasTheOptionsInTheOrderOfTheHelp() {
        assertThat(call("trajectory", "from", "-1kHz", "whole", "true", "spin", "H")
                        .command())
                .isEqualTo("spinframe trajectory e.yaml --spin H --whole --from=-1kHz --out trajectory");
        assertThat(call("design", "line", "1kHz").command()).isEqualTo("spinframe design --line 1kHz --out mirror");
    }
}
