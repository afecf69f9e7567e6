package org.physiorun.runner.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeoutException;
import javafx.scene.control.TableView;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.runner.ui.study.FilesPage;

class FilesWindowTest {
    @TempDir
    Path folder;

    private final WindowDriver driver = new WindowDriver();

    @AfterEach
    void close() {
        driver.close();
    }

    @Test
    void aRangeOfAFileGivesItsOwnValues() throws IOException, TimeoutException {
        Path file = Files.writeString(
                folder.resolve("rr.txt"),
                "rr_ms\n" + "990\n1000\n1010\n1000\n".repeat(15) + "795\n800\n805\n800\n".repeat(20));
        driver.open(window -> new FilesPage(window, List.of(file)));
        driver.sees("140 RR intervals");
        driver.paste("#from", "61");
        driver.sees("From 61");
        assertThat(driver.ask(
                        () -> ((TableView<?>) driver.robot.lookup("#values").query())
                                .getItems()
                                .toString()))
                .contains("[RMSSD, 5.000, ms");
    }
}
