package org.physiorun.runner.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.TimeoutException;
import javafx.application.Platform;
import javafx.scene.media.MediaPlayer;
import javafx.scene.media.MediaView;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.runner.cli.Studies;
import org.physiorun.runner.setup.RunRequest;
import org.physiorun.runner.time.RealClock;
import org.physiorun.runner.ui.operator.SetupPage;
import org.physiorun.runner.ui.study.StudyPage;

/** A real video, made with ffmpeg, in the real window and in real time. */
class VideoTrial {
    @TempDir
    Path folder;

    private final WindowDriver driver = new WindowDriver(request -> new RealClock(2));

    private MediaPlayer play(int seconds) throws IOException, InterruptedException, TimeoutException {
        assertThat(new ProcessBuilder(
                                "ffmpeg",
                                "-v",
                                "error",
                                "-f",
                                "lavfi",
                                "-i",
                                "testsrc=s=320x240:r=15:d=20",
                                "-c:v",
                                "libx264",
                                "-pix_fmt",
                                "yuv420p",
                                folder.resolve("film.mp4").toString())
                        .inheritIO()
                        .start()
                        .waitFor())
                .isZero();
        Study study = Study.open(Studies.init(
                folder, "format: 1\nname: film\nsteps: [{block: a, duration: " + seconds + " s, video: film.mp4}]\n"));
        driver.open(window -> new SetupPage(
                window,
                study,
                new RunRequest("A", List.of("sim"), "", 2, 1, OptionalInt.empty(), false),
                run -> window.show(new StudyPage(window, study, run))));
        MediaPlayer player = ((MediaView) driver.find(".media-view")).getMediaPlayer();
        driver.until(() -> player.getCurrentTime().toSeconds() > 1);
        return player;
    }

    @AfterEach
    void close() {
        driver.close();
    }

    @Test
    void itPlaysThroughItsBlock() throws IOException, InterruptedException, TimeoutException {
        play(8);
        Run run = driver.run();
        Event block = run.take("a").orElseThrow();
        assertThat(block.status()).isEqualTo(Event.COMPLETE);
        assertThat(run.events())
                .filteredOn(event -> event.is("video"))
                .singleElement()
                .satisfies(picture -> assertThat(picture.onset())
                        .isBetween(block.onset() - 0.1, block.span().to()));
    }

    @Test
    void oneThatFreezesLeavesItsBlockIncompleteAndKeepsTheSignals()
            throws IOException, InterruptedException, TimeoutException {
        Platform.runLater(play(50)::pause);
        Run run = driver.run();
        assertThat(run.take("a").orElseThrow().status()).isEqualTo(Event.INCOMPLETE);
        assertThat(run.info().notes()).anyMatch(note -> note.contains("video stopped"));
        assertThat(run.recordings().get(0).span().seconds()).isGreaterThan(6);
    }
}
