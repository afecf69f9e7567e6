package org.physiorun.runner.ui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Region;
import javafx.scene.shape.Rectangle;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.engine.ScriptedRun;
import org.physiorun.runner.setup.RunRequest;
import org.physiorun.runner.ui.operator.SetupPage;
import org.physiorun.runner.ui.study.StartPage;

/** These tests act as the participant and the operator, with the keys and the mouse, in the real window. */
class WindowTest {
    private static final String BLOCK = "- {block: a, duration: 10 s}\n";

    @TempDir
    Path folder;

    private final WindowDriver driver = new WindowDriver();

    @AfterEach
    void close() {
        driver.close();
    }

    private void start(String steps) throws TimeoutException {
        driver.start(ScriptedRun.study(folder, steps));
    }

    private List<String> events(String type, Function<Event, String> part) {
        return driver.run().events().stream()
                .filter(event -> event.is(type))
                .map(part)
                .toList();
    }

    private List<String> blocks() {
        return events("block", event -> event.block() + " " + Words.number(event.duration(), 3) + " " + event.status());
    }

    @Test
    void aParticipantReadsConsentsRestsAndStandsUp() throws TimeoutException {
        start(
                "- instruct: 静かに座って <b>ください</b>\n- consent: May we?\n- rest: 90 s\n- {posture: standing, settle: 30 s}\n- {block: a, duration: 10 s, start: participant}");
        driver.sees("静かに座って <b>ください</b>");
        driver.pass(40);
        driver.press(KeyCode.SPACE, KeyCode.SPACE);
        driver.sees("May we?");
        driver.press(KeyCode.DIGIT1, KeyCode.ENTER);
        driver.pass(30);
        driver.sees("1:00");
        driver.pass(60);
        driver.sees("Please stand");
        driver.click("#continue");
        driver.pass(35);
        driver.sees("Ready?");
        driver.click("#continue");
        driver.pass(10);
        assertThat(events("consent", Event::response)).containsExactly("I agree");
        assertThat(driver.run().take("a").orElseThrow().span()).isEqualTo(new TimeSpan(165, 175));
        driver.sees("Saved run 1 of A");
    }

    @Test
    void theBarIsWhereTheClockSaysAndStandsStillInAPause() throws TimeoutException {
        start("- {block: a, duration: 8 s, pace: {inhale: 2 s, exhale: 2 s, words: {exhale: out}}}");
        driver.pass(1);
        awaitBar(0.5);
        driver.press(KeyCode.F5);
        driver.pass(7);
        driver.sees("Paused");
        driver.press(KeyCode.F5);
        driver.pass(1);
        awaitBar(1);
        driver.pass(4 / 3.0);
        awaitBar(0.25);
        driver.sees("out");
        driver.pass(5);
        assertThat(blocks()).containsExactly("a 15 complete");
    }

    private void awaitBar(double height) {
        Rectangle bar = (Rectangle) driver.find("#bar");
        driver.until(() -> driver.ask(() ->
                Math.abs(bar.getHeight() / ((Region) bar.getParent()).getHeight() - (0.03 + 0.97 * height)) < 1e-6));
    }

    @Test
    void aParticipantEndsOneHoldWithTheKeyAndOneWithTheMouse() throws TimeoutException {
        start("- {repeat: 2, steps: [{block: hold, duration: 30 s to 60 s, hold: {countdown: 3 s}}]}");
        driver.sees("Get ready to hold");
        driver.pass(3 + 12);
        driver.sees("Hold your breath");
        driver.press(KeyCode.SPACE);
        driver.pass(3 + 7);
        driver.click("#breathe");
        assertThat(blocks()).containsExactly("hold-1 12 complete", "hold-2 7 complete");
    }

    @Test
    void aParticipantDoesSumsAndIsToldOfAWrongOne() throws TimeoutException {
        start(
                "- {activity: sums, arithmetic: {operation: add, first: 20, second: 22, wrong: Not so}, blocks: [{block: a, duration: 5 s}, {block: b, duration: 5 s}]}");
        driver.sees("20 + 22");
        driver.pass(2);
        driver.press(
                KeyCode.DIGIT4,
                KeyCode.DIGIT9,
                KeyCode.BACK_SPACE,
                KeyCode.DIGIT2,
                KeyCode.ENTER,
                KeyCode.DIGIT5,
                KeyCode.ENTER);
        driver.sees("Not so");
        driver.pass(8);
        assertThat(events("problem", event -> event.response() + event.status()))
                .containsExactly("42correct", "5wrong", "unanswered");
    }

    @Test
    void aParticipantRatesChoosesAndTypes() throws TimeoutException {
        start(
                "- {rate: Calm, id: calm, scale: 0 to 10}\n- {rate: Tired, id: tired}\n- {ask: Coffee, id: coffee, choices: [none, some]}\n- {ask: More, id: more}");
        driver.press(
                KeyCode.ENTER,
                KeyCode.DIGIT1,
                KeyCode.DIGIT0,
                KeyCode.ENTER,
                KeyCode.RIGHT,
                KeyCode.RIGHT,
                KeyCode.ENTER);
        driver.click("#choice2");
        driver.click("#continue");
        driver.sees("More");
        driver.press(KeyCode.O, KeyCode.SPACE, KeyCode.K, KeyCode.ENTER);
        assertThat(events("question", event -> event.value() + "=" + event.response()))
                .containsExactly("calm=10", "tired=2", "coffee=some", "more=o k");
    }

    @Test
    void aMinusSignIsKeptInARatingAndInAnAnswer() throws TimeoutException {
        start(
                "- {rate: Mood, id: mood, scale: -3 to 3}\n- {block: a, duration: 5 s, arithmetic: {operation: add, first: 1, second: 1}}");
        for (int answer = 0; answer < 2; answer++) {
            driver.robot.write("-2");
            driver.press(KeyCode.ENTER);
        }
        driver.pass(5);

        assertThat(events("question", Event::response)).containsExactly("-2");
        assertThat(events("problem", event -> event.response() + event.status()))
                .startsWith("-2wrong");
    }

    @Test
    void theOperatorStartsAndEndsAnOpenCalmSceneAndMakesANote() throws TimeoutException {
        start("- {block: a, duration: open, start: operator, video: calm}");
        driver.press(KeyCode.SPACE);
        driver.sees("wait for the operator");
        driver.press(KeyCode.F4);
        driver.find("#calm");
        driver.pass(100);
        driver.press(KeyCode.F2, KeyCode.H, KeyCode.I, KeyCode.ENTER, KeyCode.F4);
        assertThat(blocks()).containsExactly("a 100 complete");
        assertThat(events("note", Event::value)).containsExactly("hi");
    }

    @Test
    void gradedStepsEndWhenTheKeyIsLetGoOrTheOperatorGivesAReason() throws TimeoutException {
        start("""
                - {graded: g, held_key: true, levels: [{block: a, duration: 9 s}, {block: b, duration: 9 s}], recovery: [{rest: 1 s}]}
                - {graded: h, stop_reasons: [nausea], levels: [{block: c, duration: 9 s}], recovery: [{block: d, duration: 2 s}]}
                """);
        driver.sees("no safety or medical device");
        driver.robot.press(KeyCode.SPACE);
        driver.click("#confirm");
        driver.pass(4);
        driver.robot.release(KeyCode.SPACE);
        driver.pass(1);
        driver.press(KeyCode.F4);
        driver.pass(3);
        driver.click("#reason1");
        driver.pass(2);
        assertThat(blocks()).containsExactly("a 4 incomplete", "c 3 incomplete", "d 2 complete");
        assertThat(events("abort", Event::value)).containsExactly("let go of the key", "nausea");
    }

    @Test
    void escapeStopsOnlyAfterAConfirmationAndRepeatAndSkipHaveKeys() throws TimeoutException {
        start(BLOCK + "- {block: b, duration: 10 s}");
        driver.pass(1);
        driver.press(KeyCode.F6, KeyCode.ESCAPE, KeyCode.ESCAPE);
        driver.pass(2);
        driver.press(KeyCode.F7, KeyCode.ESCAPE);
        driver.pass(3);
        driver.press(KeyCode.ENTER);
        assertThat(blocks()).containsExactly("a 1 incomplete", "a 2 incomplete", "b 3 incomplete");
        driver.sees("Stopped early");
    }

    @Test
    void closingTheWindowAsksAndThenSavesTheRunFirst() throws TimeoutException {
        start(BLOCK);
        driver.pass(4);
        driver.closeWindow();
        driver.sees("close the window?");
        driver.press(KeyCode.ESCAPE);
        driver.pass(2);
        driver.closeWindow();
        driver.sees("close the window?");
        driver.click("#really-stop");
        driver.until(driver.closed::isDone);
        assertThat(blocks()).containsExactly("a 6 incomplete");
        assertThat(driver.run().recordings().get(0).span().to()).isGreaterThan(5.9);
    }

    @Test
    void aVideoThatDoesNotPlayIsFoundBeforeTheRun() throws IOException, TimeoutException {
        Study study = ScriptedRun.study(folder, BLOCK);
        Files.writeString(
                study.root().resolve("code/protocol.yaml"),
                "format: 1\nname: x\nsteps: [{block: a, duration: 1 s, video: a.mp4}]");
        Files.writeString(study.root().resolve("code/a.mp4"), "\0\0\0\bftyp, and then no video");
        driver.open(window -> new SetupPage(window, Study.open(study.root()), RunRequest.rehearsal(1), run -> {}));
        driver.sees("play on this computer");
        assertThat(driver.ask(driver.find("#start")::isDisabled)).isTrue();
    }

    @Test
    void aStudentGoesFromTheFirstPageToAReport() throws TimeoutException {
        driver.open(StartPage::new);
        TextField path = (TextField) driver.find("#folder");
        driver.robot.interact(() -> path.setText(folder.resolve("class").toString()));
        driver.click("#create");
        driver.click("#record");
        driver.sees("Type the participant's ID");
        driver.robot.type(KeyCode.P, KeyCode.DIGIT1);
        ComboBox<?> devices = (ComboBox<?>) driver.find("#device");
        driver.robot.interact(() -> devices.getSelectionModel().selectFirst());
        driver.click("#connect");
        driver.click("#start");
        for (int block = 0; block < 2; block++) {
            driver.click("#continue");
            driver.pass(180);
        }
        driver.click("#analyse");
        driver.sees("Simulated. The values are on their own page and worksheet.");
        assertThat(folder.resolve("class/derivatives/physiorun/report.html"))
                .content(UTF_8)
                .contains("<strong>p1</strong>");
        // The PDF is still being written into the folder.
        Node analyse = driver.find("#analyse");
        driver.until(() -> !analyse.isDisabled());
    }
}
