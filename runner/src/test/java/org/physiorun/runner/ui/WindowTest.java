package org.physiorun.runner.ui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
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

/** These tests act as the participant and the operator, with the keys and the mouse, in the real window. */
class WindowTest {
    private static final String BLOCK = "- {block: a, duration: 10 s}\n";

    @TempDir
    Path folder;

    private final Bench bench = new Bench();

    @AfterEach
    void close() {
        bench.close();
    }

    private void start(String steps) throws TimeoutException {
        bench.start(ScriptedRun.study(folder, steps));
    }

    private List<String> events(String type, Function<Event, String> part) {
        return bench.run().events().stream()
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
        bench.sees("静かに座って <b>ください</b>");
        bench.pass(40);
        bench.press(KeyCode.SPACE, KeyCode.SPACE);
        bench.sees("May we?");
        bench.press(KeyCode.DIGIT1, KeyCode.ENTER);
        bench.pass(30);
        bench.sees("1:00");
        bench.pass(60);
        bench.sees("Please stand");
        bench.click("#continue");
        bench.pass(35);
        bench.sees("Ready?");
        bench.click("#continue");
        bench.pass(10);
        assertThat(events("consent", Event::response)).containsExactly("I agree");
        assertThat(bench.run().take("a").orElseThrow().span()).isEqualTo(new TimeSpan(165, 175));
        bench.sees("Saved run 1 of A");
    }

    @Test
    void theBarIsWhereTheClockSaysAndStandsStillInAPause() throws TimeoutException {
        start("- {block: a, duration: 8 s, pace: {inhale: 2 s, exhale: 2 s, words: {exhale: out}}}");
        bench.pass(1);
        awaitBar(0.5);
        bench.press(KeyCode.F5);
        bench.pass(7);
        bench.sees("Paused");
        bench.press(KeyCode.F5);
        bench.pass(1);
        awaitBar(1);
        bench.pass(4 / 3.0);
        awaitBar(0.25);
        bench.sees("out");
        bench.pass(5);
        assertThat(blocks()).containsExactly("a 15 complete");
    }

    private void awaitBar(double height) {
        Rectangle bar = (Rectangle) bench.find("#bar");
        bench.until(() -> bench.ask(() ->
                Math.abs(bar.getHeight() / ((Region) bar.getParent()).getHeight() - (0.03 + 0.97 * height)) < 1e-6));
    }

    @Test
    void aParticipantEndsOneHoldWithTheKeyAndOneWithTheMouse() throws TimeoutException {
        start("- {repeat: 2, steps: [{block: hold, duration: 30 s to 60 s, hold: {countdown: 3 s}}]}");
        bench.sees("Get ready to hold");
        bench.pass(3 + 12);
        bench.sees("Hold your breath");
        bench.press(KeyCode.SPACE);
        bench.pass(3 + 7);
        bench.click("#breathe");
        assertThat(blocks()).containsExactly("hold-1 12 complete", "hold-2 7 complete");
    }

    @Test
    void aParticipantDoesSumsAndIsToldOfAWrongOne() throws TimeoutException {
        start(
                "- {activity: sums, arithmetic: {operation: add, first: 20, second: 22, wrong: Not so}, blocks: [{block: a, duration: 5 s}, {block: b, duration: 5 s}]}");
        bench.sees("20 + 22");
        bench.pass(2);
        bench.press(
                KeyCode.DIGIT4,
                KeyCode.DIGIT9,
                KeyCode.BACK_SPACE,
                KeyCode.DIGIT2,
                KeyCode.ENTER,
                KeyCode.DIGIT5,
                KeyCode.ENTER);
        bench.sees("Not so");
        bench.pass(8);
        assertThat(events("problem", event -> event.response() + event.status()))
                .containsExactly("42correct", "5wrong", "unanswered");
    }

    @Test
    void aParticipantRatesChoosesAndTypes() throws TimeoutException {
        start(
                "- {rate: Calm, id: calm, scale: 0 to 10}\n- {rate: Tired, id: tired}\n- {ask: Coffee, id: coffee, choices: [none, some]}\n- {ask: More, id: more}");
        bench.press(
                KeyCode.ENTER,
                KeyCode.DIGIT1,
                KeyCode.DIGIT0,
                KeyCode.ENTER,
                KeyCode.RIGHT,
                KeyCode.RIGHT,
                KeyCode.ENTER);
        bench.click("#choice2");
        bench.click("#continue");
        bench.sees("More");
        bench.press(KeyCode.O, KeyCode.SPACE, KeyCode.K, KeyCode.ENTER);
        assertThat(events("question", event -> event.value() + "=" + event.response()))
                .containsExactly("calm=10", "tired=2", "coffee=some", "more=o k");
    }

    @Test
    void theOperatorStartsAndEndsAnOpenCalmSceneAndMakesANote() throws TimeoutException {
        start("- {block: a, duration: open, start: operator, video: calm}");
        bench.press(KeyCode.SPACE);
        bench.sees("wait for the operator");
        bench.press(KeyCode.F4);
        bench.find("#calm");
        bench.pass(100);
        bench.press(KeyCode.F2, KeyCode.H, KeyCode.I, KeyCode.ENTER, KeyCode.F4);
        assertThat(blocks()).containsExactly("a 100 complete");
        assertThat(events("note", Event::value)).containsExactly("hi");
    }

    @Test
    void gradedStepsEndWhenTheKeyIsLetGoOrTheOperatorGivesAReason() throws TimeoutException {
        start("""
                - {graded: g, held_key: true, levels: [{block: a, duration: 9 s}, {block: b, duration: 9 s}], recovery: [{rest: 1 s}]}
                - {graded: h, stop_reasons: [nausea], levels: [{block: c, duration: 9 s}], recovery: [{block: d, duration: 2 s}]}
                """);
        bench.sees("no safety or medical device");
        bench.robot.press(KeyCode.SPACE);
        bench.click("#confirm");
        bench.pass(4);
        bench.robot.release(KeyCode.SPACE);
        bench.pass(1);
        bench.press(KeyCode.F4);
        bench.pass(3);
        bench.click("#reason1");
        bench.pass(2);
        assertThat(blocks()).containsExactly("a 4 incomplete", "c 3 incomplete", "d 2 complete");
        assertThat(events("abort", Event::value)).containsExactly("let go of the key", "nausea");
    }

    @Test
    void escapeStopsOnlyAfterAConfirmationAndRepeatAndSkipHaveKeys() throws TimeoutException {
        start(BLOCK + "- {block: b, duration: 10 s}");
        bench.pass(1);
        bench.press(KeyCode.F6, KeyCode.ESCAPE, KeyCode.ESCAPE);
        bench.pass(2);
        bench.press(KeyCode.F7, KeyCode.ESCAPE);
        bench.pass(3);
        bench.press(KeyCode.ENTER);
        assertThat(blocks()).containsExactly("a 1 incomplete", "a 2 incomplete", "b 3 incomplete");
        bench.sees("Stopped early");
    }

    @Test
    void closingTheWindowSavesTheRunFirst() throws TimeoutException {
        start(BLOCK);
        bench.pass(6);
        bench.closeWindow();
        bench.until(bench.closed::isDone);
        assertThat(blocks()).containsExactly("a 6 incomplete");
        assertThat(bench.run().recordings().get(0).span().to()).isGreaterThan(5.9);
    }

    @Test
    void aFilmThatDoesNotPlayIsFoundBeforeTheRun() throws IOException, TimeoutException {
        Study study = ScriptedRun.study(folder, BLOCK);
        Files.writeString(
                study.root().resolve("code/protocol.yaml"),
                "format: 1\nname: x\nsteps: [{block: a, duration: 1 s, video: a.mp4}]");
        Files.writeString(study.root().resolve("code/a.mp4"), "no film");
        bench.open(desk -> new SetupPage(desk, Study.open(study.root()), RunRequest.rehearsal(1), run -> {}));
        bench.sees("does not play");
        assertThat(bench.ask(bench.find("#start")::isDisabled)).isTrue();
    }

    @Test
    void aStudentGoesFromTheFirstPageToAReport() throws TimeoutException {
        bench.open(StartPage::new);
        TextField path = (TextField) bench.find("#folder");
        bench.robot.interact(() -> path.setText(folder.resolve("class").toString()));
        bench.click("#create");
        bench.click("#record");
        bench.sees("Type the participant's ID");
        bench.robot.type(KeyCode.P, KeyCode.DIGIT1);
        ComboBox<?> devices = (ComboBox<?>) bench.find("#device");
        bench.robot.interact(() -> devices.getSelectionModel().selectFirst());
        bench.click("#connect");
        bench.click("#start");
        for (int block = 0; block < 2; block++) {
            bench.click("#continue");
            bench.pass(180);
        }
        bench.click("#analyse");
        bench.sees("Simulated. LIRR");
        assertThat(folder.resolve("class/derivatives/physiorun/report.html"))
                .content(UTF_8)
                .contains("<strong>p1</strong>");
    }
}
