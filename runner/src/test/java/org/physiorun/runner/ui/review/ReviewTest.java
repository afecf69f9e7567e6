package org.physiorun.runner.ui.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.run.DetectedRun;
import org.physiorun.analysis.study.storage.EditsFile;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.runner.cli.Cli;
import org.physiorun.runner.engine.ScriptedRun;
import org.physiorun.runner.ui.WindowDriver;
import org.physiorun.runner.ui.study.StudyPage;
import org.testfx.robot.Motion;

/** A reviewer at the real editor. The ECG has a beat at each half second past the second, but for the one at 5.5 s. */
class ReviewTest {
    @TempDir
    Path folder;

    private final WindowDriver driver = new WindowDriver();
    private Study study;

    @BeforeEach
    void open() throws IOException, TimeoutException {
        StringBuilder ecg = new StringBuilder("time,ecg\n");
        for (int i = 0; i < 200 * 20; i++) {
            double time = i / 200.0;
            ecg.append(time)
                    .append(',')
                    .append(((int) time == 5 ? 0.02 : 1) * Math.exp(-Math.pow(time % 1 - 0.5, 2) / 2e-4)
                            + 0.002 * Math.sin(2 * i))
                    .append('\n');
        }
        study = ScriptedRun.study(folder, "- {block: a, duration: 20 s}");
        Cli.ok(
                "import",
                study.root(),
                Files.writeString(folder.resolve("ecg.csv"), ecg),
                "--subject",
                "A",
                "--block",
                "a");
        driver.open(window -> new ReviewPage(
                window, study, Optional.empty(), () -> window.show(new StudyPage(window, study, Optional.empty()))));
        driver.sees("over the limit of 5 %");
    }

    @AfterEach
    void close() {
        driver.close();
    }

    /** The view opens on the first 12 s. */
    private Point2D at(double seconds) {
        Node canvas = driver.find("#signal");
        Bounds bounds = driver.ask(() -> canvas.localToScreen(canvas.getBoundsInLocal()));
        return new Point2D(bounds.getMinX() + bounds.getWidth() * seconds / 12, bounds.getCenterY());
    }

    private void drag(double from, double to) {
        driver.robot
                .moveTo(at(from), Motion.DIRECT)
                .press(MouseButton.PRIMARY)
                .moveTo(at(to), Motion.DIRECT)
                .release(MouseButton.PRIMARY);
    }

    private Map<String, String> analysed(String table) throws IOException {
        Cli.ok("analyze", study.root());
        return Cli.results(study.root(), table).get(0);
    }

    private double[] beats() {
        Run run = study.runs().get(0);
        return new DetectedRun(run, run.recordings(), study.protocol())
                .observe(EditsFile.read(study, run))
                .get("a")
                .detected()
                .beats()
                .get(Channel.ECG)
                .within(new TimeSpan(0, 12))
                .times();
    }

    @Test
    void anAddedBeatSnapsToItsPeakTheIndicesFollowAndTheRawDataIsUntouched() throws IOException {
        Map<String, Integer> raw = Cli.snapshot(study.root().resolve("sub-A"));
        driver.robot.clickOn(at(5.53), Motion.DIRECT);
        driver.sees("1 edit in this run");
        assertThat(beats()[5]).isCloseTo(5.5, within(0.003));
        assertThat(analysed("indices")).containsEntry("included", "true").containsEntry("note", "");
        assertThat(analysed("quality")).containsEntry("edits", "1").containsEntry("corrected_percent", "0");
        assertThat(Cli.snapshot(study.root().resolve("sub-A"))).isEqualTo(raw);
    }

    @Test
    void aBeatIsDeletedAndMovedAStretchIsMarkedBadAndEachCanBeUndone() {
        driver.robot.clickOn(at(1.5), Motion.DIRECT);
        driver.sees("1 edit in");
        drag(4.5, 5.48);
        driver.sees("2 edits in");
        drag(7, 10);
        driver.sees("3 edits in");
        assertThat(beats()).containsExactly(new double[] {0.5, 2.5, 3.5, 5.5, 6.5, 10.5, 11.5}, within(0.003));
        driver.click("#undo");
        driver.sees("2 edits in");
        assertThat(beats()).hasSize(10);
    }

    @Test
    void theKeyboardAloneFindsTheDoubtfulBeatAndCorrectsIt() {
        driver.robot.type(KeyCode.UP, KeyCode.LEFT, KeyCode.N, KeyCode.INSERT);
        driver.sees("1 edit in");
        assertThat(beats()[5]).isCloseTo(5.5, within(0.003));
    }

    @Test
    void anExclusionNeedsAReasonAndTheResultsGiveIt() throws IOException {
        driver.click("#exclude-run");
        driver.sees("Type the reason first");
        driver.robot.type(KeyCode.I, KeyCode.L, KeyCode.L);
        driver.click("#exclude-run");
        driver.sees("excluded by the reviewer (ill)");
        assertThat(analysed("indices").get("note")).contains("excluded by the reviewer (ill)");
    }
}
