package org.physiorun.runner.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.data.Progress;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.group.StudyAnalysis;
import org.physiorun.analysis.run.BlockValue;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.devices.Device;
import org.physiorun.runner.devices.ReplayDevice;
import org.physiorun.runner.devices.simulated.Simulator;

class EngineTest {
    private static final String TWO =
            "- {block: a, duration: 10 s, pace: {inhale: 2 s, exhale: 2 s}}\n- {block: b, duration: 20 s}\n";
    private static final String GRADED = """
            - graded: tilt
              held_key: true
              levels: [{block: low, duration: 10 s}, {block: high, duration: 10 s}]
              recovery: [{block: after, duration: 5 s}]
            """;

    @TempDir
    Path folder;

    private final ScriptedRun script = new ScriptedRun();
    private SoundOutput speaker = SoundOutput.SILENT;
    private Study study;

    private Run play(String steps) {
        study = ScriptedRun.study(folder, steps);
        return script.play(
                study,
                List.of(new Simulator(1, List.of(Channel.ECG), beat -> {})),
                code -> OptionalDouble.of(script.now()),
                speaker);
    }

    private static List<String> events(Run run, String type) {
        return run.events().stream()
                .filter(event -> event.is(type))
                .map(event -> String.join(
                                " ",
                                type.equals("block") ? event.block() : event.value(),
                                Words.number(event.onset(), 4),
                                Words.number(event.duration(), 4),
                                event.status(),
                                event.response())
                        .strip())
                .toList();
    }

    @Test
    void waitingAtAPromptLeavesTheNextBlockItsFullLength() {
        script.reply(40, "");
        Run run = play("- instruct: Ready?\n" + TWO);
        assertThat(events(run, "block")).containsExactly("a 40 10 complete", "b 50 20 complete");
        assertThat(run.events())
                .filteredOn(event -> event.marker() > 0)
                .extracting(Event::marker)
                .containsExactly(1, 251, 253, 251, 253, 251, 2);
    }

    @Test
    void aHoldThatIsEndedEarlyKeepsItsRealLengthAndCannotBePaused() {
        script.at(6, RunInput.Control.PAUSE).reply(17.5, "");
        assertThat(events(play("- {block: hold, duration: 30 s to 60 s, hold: {}}\n" + TWO), "block"))
                .containsExactly("hold 5 12.5 complete", "a 17.5 10 complete", "b 27.5 20 complete");
    }

    @Test
    void aPauseIsMarkedMovesTheCuesAndShortensNothing() {
        script.at(3, RunInput.Control.PAUSE).at(33, RunInput.Control.RESUME);
        Run run = play(TWO);
        assertThat(events(run, "block")).containsExactly("a 0 40 complete", "b 40 20 complete");
        assertThat(events(run, "pause")).containsExactly("3 30");
        assertThat(run.events())
                .filteredOn(event -> event.is("cue"))
                .extracting(Event::onset)
                .containsExactly(0.0, 2.0, 34.0, 36.0, 38.0);
    }

    @Test
    void whatTheHeartDoesInAPauseIsLeftOutOfTheAnalysis() throws IOException {
        StringBuilder ecg = new StringBuilder("time,ecg\n");
        for (int i = 0; i < 200 * 61; i++) {
            double time = i / 200.0;
            double fromBeat = time < 20 || time >= 40 ? time % 1 - 0.5 : time % 0.5 - 0.25;
            ecg.append(time)
                    .append(',')
                    .append(Math.exp(-fromBeat * fromBeat / 2e-4) + 0.002 * Math.sin(i))
                    .append('\n');
        }
        study = ScriptedRun.study(folder, "- {block: a, duration: 40 s}");
        Device replay = new ReplayDevice(
                "replay", Files.writeString(folder.resolve("ecg.csv"), ecg), ReadOptions.NONE, line -> {});
        script.at(20, RunInput.Control.PAUSE)
                .at(40, RunInput.Control.RESUME)
                .play(study, List.of(replay), MarkerSender.NONE, speaker);
        BlockValue value = StudyAnalysis.of(study, Progress.NONE).scores().get(0);
        assertThat(value.result().number().orElseThrow()).isCloseTo(60, within(0.01));
        assertThat(value.included()).isTrue();
    }

    @Test
    void aStopKeepsEverythingSoFarAndTheUnfinishedBlockIsNotTested() {
        script.at(22, new RunInput.Stop("by the operator"));
        Run run = play(TWO);
        assertThat(events(run, "block")).containsExactly("a 0 10 complete", "b 10 12 incomplete");
        assertThat(run.recordings().get(0).span().to()).isCloseTo(22, within(0.005));
        assertThat(StudyAnalysis.of(study, Progress.NONE).scores())
                .extracting(BlockValue::included)
                .containsExactly(true, false);
    }

    @Test
    void aRepeatedBlockStartsAfreshAndASkippedOneIsIncomplete() {
        script.at(4, RunInput.Control.REPEAT)
                .at(15, new RunInput.Note("=coughed"))
                .at(16, RunInput.Control.SKIP);
        Run run = play(TWO);
        assertThat(events(run, "block")).containsExactly("a 0 4 incomplete", "a 4 10 complete", "b 14 2 incomplete");
        assertThat(run.take("a").orElseThrow().onset()).isEqualTo(4);
        assertThat(events(study.runs().get(0), "note")).containsExactly("=coughed 15 0");
    }

    @Test
    void aDoubleClickDoesNotAnswerTheNextPromptAndConsentCannotBeSkipped() {
        script.reply(1, "")
                .at(1.1, state -> new RunInput.Reply(state.turn() - 1, "I agree"))
                .at(2, RunInput.Control.SKIP)
                .reply(3, "I do not agree");
        Run run = play("- instruct: Hello.\n- consent: May we?\n" + TWO);
        assertThat(events(run, "consent")).containsExactly("May we? 1 2 answered I do not agree");
        assertThat(events(run, "block")).isEmpty();
        assertThat(run.info().ending()).isEqualTo(RunInfo.Ending.STOPPED);
    }

    @Test
    void anActivityRunsUnbrokenThroughItsBlocksAndKeepsEachAnswer() {
        script.reply(3, "42")
                .reply(4.5, "41")
                .at(6, RunInput.Control.PAUSE)
                .at(8, RunInput.Control.RESUME)
                .reply(9, "042");
        Run run = play(
                "- {activity: sums, arithmetic: {operation: multiply, first: 6, second: 7}, blocks: [{block: a, duration: 5 s}, {block: b, duration: 5 s}]}");
        assertThat(events(run, "block")).containsExactly("a 0 5 complete", "b 5 7 complete");
        assertThat(events(run, "problem"))
                .containsExactly(
                        "6 × 7 0 3 correct 42",
                        "6 × 7 3 1.5 wrong 41",
                        "6 × 7 4.5 4.5 correct 042",
                        "6 × 7 9 3 unanswered");
        assertThat(run.events().stream().flatMapToDouble(event -> event.responseTime().stream()))
                .containsExactly(3.0, 1.5, 2.5);
    }

    @Test
    void aGradedLevelStartsOnlyWithTheKeyHeldAndLettingGoLeadsStraightToRecovery() {
        script.reply(1, "").at(2, RunInput.Control.KEY_DOWN).reply(3, "").at(7, RunInput.Control.KEY_UP);
        Run run = play(GRADED);
        assertThat(events(run, "block")).containsExactly("low 3 4 incomplete", "after 7 5 complete");
        assertThat(events(run, "abort")).containsExactly("let go of the key 7 0");
    }

    @Test
    void lettingGoBetweenTwoLevelsIsAStopToo() {
        script.at(1, RunInput.Control.KEY_DOWN).reply(2, "").at(14, RunInput.Control.KEY_UP);
        assertThat(events(play(GRADED), "block")).containsExactly("low 2 10 complete", "after 14 5 complete");
    }

    @Test
    void aSoundFailureMarksItsBlockAndTheOperatorCanRepeatItWithTheBar() {
        speaker = new SoundOutput() {
            @Override
            public Optional<String> failure() {
                return script.now() >= 5 ? Optional.of("No sound.") : Optional.empty();
            }
        };
        script.at(5, new RunInput.Note("quiet")).at(9, RunInput.Control.REPEAT);
        assertThat(events(play(TWO), "block"))
                .containsExactly("a 0 5 incomplete", "a 9 10 complete", "b 19 20 complete");
    }

    @Test
    void eachSoundIsHandedOverAheadOfItsTimeEvenAcrossTheSeamOfTwoBlocks() {
        Map<Double, Double> firstKnown = new TreeMap<>();
        speaker = new SoundOutput() {
            @Override
            public double leadSeconds() {
                return 0.5;
            }

            @Override
            public void schedule(List<Due> sounds) {
                sounds.forEach(sound -> firstKnown.putIfAbsent(sound.time(), script.now()));
            }
        };
        Run run = play("- {block: a, duration: 4 s, pace: {rate: 15}}\n- {block: b, duration: 4 s, pace: {rate: 15}}");
        assertThat(events(run, "block")).containsExactly("a 0.5 4 complete", "b 4.5 4 complete");
        assertThat(firstKnown)
                .containsOnlyKeys(0.5, 2.5, 4.5, 6.5)
                .allSatisfy((due, known) -> assertThat(due - known).isGreaterThanOrEqualTo(0.5));
    }
}
