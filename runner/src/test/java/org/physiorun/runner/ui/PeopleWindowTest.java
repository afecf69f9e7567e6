package org.physiorun.runner.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeoutException;
import javafx.scene.control.ComboBox;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.study.log.Change;
import org.physiorun.analysis.study.log.ChangeLog;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.runner.cli.Cli;
import org.physiorun.runner.cli.Studies;
import org.physiorun.runner.engine.MarkerSender;
import org.physiorun.runner.engine.RunInput;
import org.physiorun.runner.engine.ScriptedRun;
import org.physiorun.runner.engine.SoundOutput;
import org.physiorun.runner.setup.RunRequest;
import org.physiorun.runner.ui.operator.SetupPage;
import org.physiorun.runner.ui.study.StudyPage;

/** A coordinator corrects the study's people, and goes on with a run, in the real window. */
class PeopleWindowTest {
    @TempDir
    Path folder;

    private final WindowDriver driver = new WindowDriver();
    private Path study;

    @BeforeEach
    void importThreeRuns() throws IOException {
        study = Studies.init(folder, Studies.TRIAL);
        int bpm = 60;
        for (String subject : List.of("A", "A", "B")) {
            bpm += 6;
            Cli.ok(
                    "import",
                    study,
                    Studies.intervals(folder, bpm),
                    "--subject",
                    subject,
                    "--block",
                    "rest",
                    "--session",
                    "before");
        }
    }

    @AfterEach
    void close() {
        driver.close();
    }

    /** The first person is selected, with the run that counts. */
    private void ask(String button) throws TimeoutException {
        driver.open(window -> new StudyPage(window, Study.open(study), Optional.empty()));
        driver.click("#people");
        driver.click(button);
    }

    private void answer(String field, String text, String outcome) {
        driver.paste(field, text);
        driver.click("#confirm");
        driver.sees(outcome);
    }

    @Test
    void renameRefusesAnIdThatIsTakenAndLogsItsReason() throws TimeoutException {
        ask("#rename");
        answer("#new-id", "b", "already has somebody");
        driver.click("#rename");
        driver.paste("#reason", "a typo");
        answer("#new-id", "C", "Renamed A to C");

        assertThat(Studies.runs(study)).containsExactly("B before 1", "C before 1", "C before 2");
        assertThat(ChangeLog.read(Study.open(study)).changes())
                .extracting(Change::reason)
                .containsExactly("a typo");
    }

    @Test
    void moveGivesTheSelectedRunToAnotherPersonAndSession() throws TimeoutException {
        String moved = Study.open(study).runs().get(1).id();
        ask("#move");
        ComboBox<?> session = (ComboBox<?>) driver.find("#new-session");
        driver.robot.interact(() -> session.getSelectionModel().selectLast());
        answer("#new-id", "B", "It is now run 1 of \"B\" in session \"after\"");

        assertThat(Studies.runs(study)).containsExactly("A before 1", "B before 1", "B after 1");
        assertThat(Study.open(study).runs().get(2).id()).isEqualTo(moved);
    }

    @Test
    void withdrawNeedsTheIdAndHitsThePersonWhoWasShownEvenIfIdsHaveChangedSince() throws TimeoutException {
        ask("#withdraw");
        answer("#typed-id", "B", "Nothing was deleted");
        driver.click("#withdraw");
        driver.sees("This deletes 2 runs of \"A\"");
        Cli.ok("rename", study, "A", "C");
        Cli.ok("rename", study, "B", "A");
        answer("#typed-id", "a", "The person is withdrawn");

        assertThat(Studies.runs(study)).containsExactly("A before 1");
    }

    @Test
    void aMergeAsksWhichOfTwoCorrectionsIsRight() throws IOException, TimeoutException {
        Path bench = Studies.copy(study, folder.resolve("bench"));
        Cli.ok("rename", study, "B", "Here");
        Cli.ok("rename", bench, "B", "There");
        driver.open(window -> new StudyPage(window, Study.open(study), Optional.empty()));
        driver.click("#benches");
        driver.paste("#path", bench.toString());
        driver.click("#merge");

        driver.click("#take");
        driver.click("#confirm");
        driver.sees("Merged 0 new runs");

        assertThat(Studies.runs(study)).endsWith("There before 1");
    }

    @Test
    void anInterruptedRunIsOfferedAndGoesOnWithItsSecondBlock() throws TimeoutException {
        Study two =
                ScriptedRun.study(folder.resolve("two"), "- {block: a, duration: 10 s}\n- {block: b, duration: 10 s}");
        new ScriptedRun()
                .at(14, new RunInput.Stop("a phone rang"))
                .play(two, List.of(), MarkerSender.NONE, SoundOutput.SILENT);
        driver.open(window -> new SetupPage(
                window,
                two,
                new RunRequest("A", List.of("none"), "", 1, 1, OptionalInt.empty(), true),
                run -> window.close()));
        driver.sees("was interrupted");

        driver.click("#resume");
        driver.click("#start");
        driver.find("#now");
        driver.pass(12);

        assertThat(driver.run().events())
                .filteredOn(event -> event.is(Event.BLOCK))
                .extracting(event -> event.block() + " " + event.status())
                .containsExactly("a complete", "b incomplete", "b complete");
    }

    @Test
    void startBeginsWithoutAClickAndStillWaitsForTheParticipant() throws TimeoutException {
        Study one = ScriptedRun.study(folder.resolve("one"), "- instruct: Sit down\n- {block: a, duration: 10 s}");
        driver.open(window -> new SetupPage(
                window,
                one,
                new RunRequest(
                        "A", List.of("sim"), "", 1, 1, OptionalInt.empty(), true, false, "", Map.of(), false, true),
                run -> window.close()));
        driver.sees("Sit down");
        driver.pass(30);
        driver.press(KeyCode.SPACE);
        driver.pass(10);

        assertThat(driver.run().take("a").orElseThrow().onset()).isEqualTo(30);
    }
}
