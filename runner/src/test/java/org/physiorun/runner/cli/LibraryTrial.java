package org.physiorun.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.protocols.library.Library;
import org.physiorun.protocols.model.Protocol;

/** Each protocol of the library, with a simulated class. */
class LibraryTrial {
    @TempDir
    Path folder;

    static List<String> names() {
        return Library.NAMES;
    }

    @ParameterizedTest
    @MethodSource("names")
    void itEndsInAReportWithAnAnswerToEachQuestion(String name) throws IOException {
        Protocol protocol = Library.named(name, Indices.VOCABULARY).protocol();
        Cli.ok("demo", name, "--subjects", name.equals("sleep") ? 2 : 3, "--out", folder, "--quick");
        String page = Files.readString(folder.resolve("derivatives/physiorun/report.html"));
        assertThat(page).doesNotContain("fault in physiorun", "NaN").contains("<svg");
        assertThat(page.contains("Beside the published study"))
                .isEqualTo(protocol.published().isPresent());
        assertThat(page.split("class=\"answer\"", -1))
                .hasSizeGreaterThan(protocol.analysis().tests().size());
        assertThat(Cli.results(folder, "indices").stream()
                        .filter(row -> !row.get("value").isEmpty())
                        .map(row -> row.get("index")))
                .containsAll(protocol.analysis().indices());
    }
}
