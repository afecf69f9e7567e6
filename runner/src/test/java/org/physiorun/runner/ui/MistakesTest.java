package org.physiorun.runner.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeoutException;
import javafx.scene.Node;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.reports.ReportFiles;
import org.physiorun.runner.cli.Cli;
import org.physiorun.runner.engine.ScriptedRun;
import org.physiorun.runner.setup.RunRequest;
import org.physiorun.runner.ui.operator.SetupPage;
import org.physiorun.runner.ui.study.StudyPage;

/** The mistakes that the window guards against. */
class MistakesTest {
    @TempDir
    Path folder;

    private final WindowDriver driver = new WindowDriver();
    private Study study;

    @BeforeEach
    void recordTwoPeople() {
        study = ScriptedRun.study(folder, "- {block: a, duration: 10 s}");
        for (String id : List.of("A", "B")) {
            Cli.ok("run", study.root(), "--subject", id, "--device", "sim", "--headless", "--speed", "max");
        }
    }

    @AfterEach
    void close() {
        driver.close();
    }

    @Test
    void anIdThatWasUsedBeforeStartsOnlyOnceThatIsConfirmed() throws TimeoutException {
        RunRequest request = new RunRequest("a", List.of("none"), "", 1, 1, OptionalInt.empty(), true);
        driver.open(window -> new SetupPage(window, study, request, run -> {}));
        driver.sees("tick the box");
        driver.sees("needs no sound");
        driver.sees("has room");
        Node start = driver.find("#start");
        assertThat(driver.ask(start::isDisabled)).isTrue();
        driver.click("#again");
        driver.until(() -> !start.isDisabled());
    }

    @Test
    void aReportIsOutOfDateOnceTheStudyHasChanged() throws IOException, TimeoutException {
        Cli.ok("analyze", study.root(), "--quick");
        assertThat(ReportFiles.isOutOfDate(study)).isFalse();
        Files.setLastModifiedTime(study.derivatives().resolve(ReportFiles.PAGE), FileTime.fromMillis(1_000_000));
        driver.open(window -> new StudyPage(window, study, Optional.empty()));
        driver.sees("The report is out of date");
    }
}
