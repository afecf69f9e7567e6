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
import org.physiorun.runner.ui.study.StudyPage;

/** An instructor imports and merges in the real window. */
class MergeWindowTest {
    @TempDir
    Path folder;

    private final WindowDriver driver = new WindowDriver();
    private Study study;

    @BeforeEach
    void open() throws IOException, TimeoutException {
        study = Study.open(Studies.init(folder, Studies.TWO_BLOCKS));
        driver.open(window -> new StudyPage(window, study, Optional.empty()));
    }

    @AfterEach
    void close() {
        driver.close();
    }

    @Test
    void aFileIsShownAsItIsReadAndThenImported() throws IOException {
        driver.click("#import");
        driver.paste(
                "#file",
                Files.writeString(folder.resolve("bare.csv"), "ecg\n" + "1\n2\n".repeat(50))
                        .toString());
        driver.sees("does not say its sampling rate");
        driver.paste("#file", Studies.intervals(folder, 60).toString());
        driver.sees("as 40 intervals in ms");
        driver.find(".preview");
        assertThat(study.runs()).isEmpty();
        driver.paste("#subject", "A");
        driver.click("#take");
        driver.sees("Imported 1 recording");
        assertThat(study.runs().get(0).take("rest")).isPresent();
    }

    @Test
    void benchesAreMadeAndGathered() throws IOException {
        driver.click("#benches");
        driver.click("#make");
        driver.sees("Made 12 folders");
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
        driver.paste("#path", benches.toString());
        driver.click("#merge");
        driver.sees("Merged 2 new runs from 12 benches");
        assertThat(study.runs()).hasSize(2);
    }
}
