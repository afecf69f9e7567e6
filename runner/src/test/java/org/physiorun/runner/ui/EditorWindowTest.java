package org.physiorun.runner.ui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.runner.cli.Studies;
import org.physiorun.runner.ui.study.StudyPage;

/** An instructor changes a protocol and projects a result in the real window. */
class EditorWindowTest {
    @TempDir
    Path folder;

    private final WindowDriver driver = new WindowDriver();

    @AfterEach
    void close() {
        driver.close();
    }

    @Test
    void aMistakeShowsAsItIsMadeAndTheRestIsSaved() throws IOException, TimeoutException {
        Path study = Studies.init(folder, Studies.TWO_BLOCKS);
        driver.open(window -> new StudyPage(window, Study.open(study), Optional.empty()));
        driver.click("#edit");
        driver.paste("#key-language", "klingon");
        driver.sees("is not a language");
        assertThat(driver.find("#save").isDisabled()).isTrue();
        driver.paste("#key-language", "ja");
        driver.click("#save");
        driver.find("#record");
        assertThat(study.resolve("code/protocol.yaml"))
                .content(UTF_8)
                .isEqualTo(Studies.TWO_BLOCKS.replace("channels", "language: ja\nchannels"));
    }

    @Test
    void theProjectorShowsTheAnswer() throws IOException, TimeoutException {
        Path study = Studies.init(folder, Studies.TWO_BLOCKS);
        Stream.of("A", "B", "C").forEach(id -> Studies.record(study, id));
        driver.open(window -> new StudyPage(window, Study.open(study), Optional.empty()));
        driver.click("#projector");
        driver.sees("3 people, simulated");
        driver.sees("Mean heart rate");
    }
}
