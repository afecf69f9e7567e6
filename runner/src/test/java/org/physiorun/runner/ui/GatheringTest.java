package org.physiorun.runner.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.runner.cli.Cli;
import org.physiorun.runner.cli.Studies;

/** An instructor imports and merges in the real window. */
class GatheringTest {
    @TempDir
    Path folder;

    private final Bench bench = new Bench();
    private Study study;

    @BeforeEach
    void open() throws IOException, TimeoutException {
        study = Study.open(Studies.init(folder, Studies.TWO_BLOCKS));
        bench.open(desk -> new StudyPage(desk, study, Optional.empty()));
    }

    @AfterEach
    void close() {
        bench.close();
    }

    @Test
    void aFileIsShownAsItIsReadAndThenImported() throws IOException {
        bench.click("#import");
        bench.paste(
                "#file",
                Files.writeString(folder.resolve("bare.csv"), "ecg\n" + "1\n2\n".repeat(50))
                        .toString());
        bench.sees("does not say its sampling rate");
        bench.paste("#file", Studies.intervals(folder, 60).toString());
        bench.sees("as 40 intervals in ms");
        bench.find(".preview");
        assertThat(study.runs()).isEmpty();
        bench.paste("#subject", "A");
        bench.click("#take");
        bench.sees("Imported 1 recording");
        assertThat(study.runs().get(0).take("rest")).isPresent();
    }

    @Test
    void benchesAreMadeAndGathered() throws IOException {
        bench.click("#benches");
        bench.click("#make");
        bench.sees("Made 12 folders");
        Path benches = folder.resolve("study-benches");
        for (String name : List.of("bench-01", "bench-02")) {
            Cli.ok(
                    "import",
                    benches.resolve(name),
                    Studies.intervals(folder, 60),
                    "--subject",
                    name,
                    "--block",
                    "rest");
        }
        bench.paste("#path", benches.toString());
        bench.click("#merge");
        bench.sees("Merged 2 new runs from 12 benches");
        assertThat(study.runs()).hasSize(2);
    }
}
