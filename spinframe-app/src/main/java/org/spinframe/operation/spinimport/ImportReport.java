package org.spinframe.operation.spinimport;

import org.spinframe.formats.spins.SpinFile;
import org.spinframe.report.Report;

/** An imported spin system as fields, and as the file that is printed. */
final class ImportReport {
    private ImportReport() {}

    static Report of(ImportRequest request, SpinFile file) {
        Report report = new Report("Import: " + request.source().fileName())
                .warn(file.warnings())
                .put("format", file.format());
        file.keys().forEach(report::put);
        return report.put("yaml", file.yaml())
                .note("Read as " + file.format() + ", and written as experiment.yaml.")
                .file("experiment.yaml", file::yaml)
                .printing("experiment.yaml");
    }
}
