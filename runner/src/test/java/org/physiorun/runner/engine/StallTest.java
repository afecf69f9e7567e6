package org.physiorun.runner.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.Run;

class StallTest {
    private static final String STEPS = """
            - {block: paced, duration: 20 s, pace: {inhale: 2 s, exhale: 2 s}}
            - {block: still, duration: 20 s}
            """;

    @TempDir
    Path folder;

    private Run play(ScriptedRun script, String steps) {
        return script.play(ScriptedRun.study(folder, steps), List.of(), MarkerSender.NONE, SoundOutput.SILENT);
    }

    @Test
    void aStallIsAFaultWithAnAlarmAndABlockThatMissedCuesIsIncomplete() {
        ScriptedRun script = new ScriptedRun().stall(5, 10);
        Run run = play(script, STEPS);
        Event fault = run.events().stream()
                .filter(event -> event.is("fault"))
                .findFirst()
                .orElseThrow();
        assertThat(fault.onset()).isCloseTo(5, within(0.06));
        assertThat(fault.span().to()).isCloseTo(15, within(0.06));
        assertThat(script.alarms).anyMatch(alarm -> alarm.contains("stalled or slept"));
        assertThat(run.events().stream().filter(event -> event.is(Event.CUE)).map(Event::onset))
                .containsExactly(0.0, 2.0, 4.0, 16.0, 18.0);
        assertThat(run.take("paced").orElseThrow().status()).isEqualTo(Event.INCOMPLETE);
        assertThat(run.take("still").orElseThrow().status()).isEqualTo(Event.COMPLETE);
    }

    @Test
    void aBlockThatWasDueDuringAStallIsPlayedWholeAfterIt() {
        Run run = play(new ScriptedRun().stall(15, 60), STEPS);
        assertThat(run.take("paced").orElseThrow().span().to()).isCloseTo(20, within(1e-6));
        Event still = run.take("still").orElseThrow();
        assertThat(still.onset()).isCloseTo(75, within(0.06));
        assertThat(still.span().seconds()).isCloseTo(20, within(1e-6));
        assertThat(still.status()).isEqualTo(Event.COMPLETE);
    }

    @Test
    void aBlockWithoutCuesStaysCompleteThroughAStall() {
        assertThat(play(new ScriptedRun().stall(25, 1), STEPS)
                        .take("still")
                        .orElseThrow()
                        .status())
                .isEqualTo(Event.COMPLETE);
    }

    @Test
    void aParticipantWhoLetsGoOfTheKeyRaisesAnAlarm() {
        ScriptedRun script =
                new ScriptedRun().at(1, RunInput.Control.KEY_DOWN).reply(2, "").at(5, RunInput.Control.KEY_UP);
        play(
                script,
                "- {graded: tilt, held_key: true, levels: [{block: up, duration: 20 s}], recovery: [{block: down, duration: 5 s}]}");
        assertThat(script.alarms).anyMatch(alarm -> alarm.contains("The participant has asked to stop"));
    }

    @Test
    void aStallDuringAPauseSpoilsNothing() {
        ScriptedRun script =
                new ScriptedRun().at(5, RunInput.Control.PAUSE).stall(6, 10).at(20, RunInput.Control.RESUME);
        assertThat(play(script, STEPS).take("paced").orElseThrow().status()).isEqualTo(Event.COMPLETE);
    }
}
