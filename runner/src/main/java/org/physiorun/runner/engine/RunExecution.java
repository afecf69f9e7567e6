package org.physiorun.runner.engine;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.physiorun.analysis.study.people.InterruptedRun;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.RunsInProgress;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.model.steps.LiveMonitoring;
import org.physiorun.protocols.model.steps.Step;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.runner.devices.FeedDescription;
import org.physiorun.runner.monitoring.BufferedDevice;
import org.physiorun.runner.monitoring.SignalAlarms;
import org.physiorun.runner.recording.Journal;
import org.physiorun.runner.recording.JournalEntry;
import org.physiorun.runner.recording.JournalRecovery;
import org.physiorun.runner.time.Clock;

/** One participant's run, from its plan to its files. The window, the command line and the demo all record through this. */
public final class RunExecution {
    /** Samples of a real device are still on their way for this long after the last scene. */
    private static final double TAIL_SECONDS = 0.7;

    private final Study study;
    private final RunInfo admitted;
    private final String continues;
    private final RunPlan.Draw draw;
    private final RunPlan plan;
    private final RunEquipment equipment;
    private final List<BufferedDevice> buffered;
    private final InputQueue inbox;

    /** For a run that {@code Enrolment} has admitted. */
    public RunExecution(Study study, RunInfo admitted, boolean attended, RunEquipment equipment) {
        this(study, admitted, Optional.empty(), attended, equipment);
    }

    /** With an interrupted run, it plays what is left of that. */
    public RunExecution(
            Study study, RunInfo admitted, Optional<InterruptedRun> resumed, boolean attended, RunEquipment equipment) {
        this.continues = resumed.map(interrupted -> interrupted.run().id()).orElse("");
        this.study = study;
        this.admitted = admitted;
        this.draw = new RunPlan.Draw(admitted.seed(), admitted.enrolment(), attended, admitted.visit());
        this.plan = resumed.map(interrupted -> interrupted.plan(attended))
                .orElseGet(() -> RunPlan.of(study.protocol(), draw));
        this.buffered = study.protocol().live().all().isEmpty()
                ? List.of()
                : equipment.devices().stream()
                        .map(device -> device instanceof BufferedDevice already ? already : new BufferedDevice(device))
                        .toList();
        this.equipment = buffered.isEmpty()
                ? equipment
                : new RunEquipment(equipment.clock(), List.copyOf(buffered), equipment.markers(), equipment.speaker());
        this.inbox = new InputQueue(equipment.clock());
    }

    public LiveMonitoring live() {
        return study.protocol().live();
    }

    public ParticipantId subject() {
        return admitted.subject();
    }

    public boolean isAttended() {
        return draw.attended();
    }

    public RunPlan plan() {
        return plan;
    }

    /** From any thread. */
    public void send(RunInput input) {
        inbox.send(input);
    }

    /** Plays the plan on this thread, and saves the run however it ends. */
    public Run record(RunDisplay display, List<String> notes) {
        Journal journal = open();
        try (LiveAlarms alarms = new LiveAlarms(
                study.protocol(),
                plan,
                buffered,
                new SignalAlarms(equipment.devices()),
                equipment.clock(),
                display,
                inbox)) {
            Recorder recorder = new Recorder(journal, equipment, alarms, display::alarms);
            SceneRuntime runtime = new SceneRuntime(
                    equipment,
                    display,
                    recorder,
                    inbox,
                    draw.attended(),
                    Step.blocksOf(study.protocol().steps()).stream()
                            .map(Block::id)
                            .toList());
            Engine engine = new Engine(runtime, plan);
            notes.forEach(recorder::note);
            RunInfo.Ending ending = engine.play(recorder.start());
            display.ended();
            awaitTail(recorder);
            journal.add(new JournalEntry.Closing(ending, runtime.timing()));
        } catch (RuntimeException e) {
            journal.add(new JournalEntry.Note("A fault in physiorun ended the run: " + e));
            JournalRecovery.finish(study, journal);
            throw e;
        }
        return JournalRecovery.finish(study, journal);
    }

    private void awaitTail(Recorder recorder) {
        Clock clock = equipment.clock();
        double end = clock.now()
                + equipment.feeds().stream()
                        .filter(feed -> feed.origin() == RunInfo.Origin.RECORDED)
                        .mapToDouble(feed -> TAIL_SECONDS + feed.delaySeconds())
                        .max()
                        .orElse(0);
        recorder.pump(clock.now());
        while (clock.now() < end) {
            clock.waitUntil(Math.min(end, clock.now() + 0.1));
            recorder.pump(clock.now());
        }
    }

    private Journal open() {

        List<FeedDescription> feeds = equipment.feeds();
        String devices = feeds.isEmpty()
                ? "none"
                : feeds.stream().map(FeedDescription::name).collect(Collectors.joining(" + "));

        // The two clocks are read together, so that other records of the session can be laid beside this one.
        Instant started = Instant.now();
        double origin = equipment.clock().now();
        try {
            return Journal.open(
                    study, new JournalEntry.Opening(admitted.begun(devices, started), origin, feeds, continues));
        } catch (BadInput unwritable) {
            RunsInProgress.giveUp(study, admitted.id());
            throw unwritable;
        }
    }
}
