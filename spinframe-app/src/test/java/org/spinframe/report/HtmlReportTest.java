package org.spinframe.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class HtmlReportTest {
    @Test
    void aNoteThatIsAlsoAWarningIsShownOnceInItsPlace() {
        Report report = new Report("Title")
                .note("Too weak.")
                .note("Plain.")
                .warn("Other.")
                .warn("Too weak.");
        assertThat(HtmlReport.of(report, List.of(), "spinframe"))
                .containsOnlyOnce("Too weak.")
                .contains("<p class=\"warning\">Too weak.</p>\n<p>Plain.</p>\n<p class=\"warning\">Other.</p>");
    }
}
