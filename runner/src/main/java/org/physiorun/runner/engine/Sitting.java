package org.physiorun.runner.engine;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.ProgramVersion;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.model.steps.LiveMonitoring;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.runner.devices.SignalFeed;
import org.physiorun.runner.live.Watched;
import org.physiorun.runner.record.Entry;
import org.physiorun.runner.record.Journal;
import org.physiorun.runner.record.Recovery;
import org.physiorun.runner.time.Clock;

/** One participant's run, from its plan to its files. The window, the command line and the demo all record through this. */
public final class Sitting {
    /** Samples of a real device are still on their way for this long after the last scene. */
    private static final double TAIL_SECONDS = 0.7;

    private final Study study;
    private final ParticipantId subject;
    private final RunPlan.Draw draw;
    private final RunPlan plan;
    private final Kit kit;
    private final List<Watched> watched;
    private final Inbox inbox;

    public Sitting(Study study, ParticipantId subject, RunPlan.Draw draw, Kit kit) {
        this.study = study;
        this.subject = subject;
        this.draw = draw;
        this.plan = RunPlan.of(study.protocol(), draw);
        this.watched = study.protocol().live().all().isEmpty()
                ? List.of()
                : kit.devices().stream()
                        .map(device -> device instanceof Watched already ? already : new Watched(device))
                        .toList();
        this.kit = watched.isEmpty() ? kit : new Kit(kit.clock(), List.copyOf(watched), kit.markers(), kit.speaker());
        this.inbox = new Inbox(kit.clock());
    }

    public LiveMonitoring live() {
        return study.protocol().live();
    }

    public ParticipantId subject() {
        return subject;
    }

    public boolean isAttended() {
        return draw.attended();
    }

    public RunPlan plan() {
        return plan;
    }

    /** From any thread. */
    public void send(Input input) {
        inbox.send(input);
    }

    /** Plays the plan on this thread, and saves the run however it ends. */
    public Run record(Stage stage, List<String> notes) {
        Journal journal = open();
        try (Watch watch = new Watch(study.protocol(), plan, watched, kit.clock(), stage, inbox)) {
            Recorder recorder = new Recorder(journal, kit, watch, stage::alarms);
            Floor floor = new Floor(
                    kit,
                    stage,
                    recorder,
                    inbox,
                    draw.attended(),
                    study.protocol().blocks().stream().map(Block::id).toList());
            Engine engine = new Engine(floor, plan);
            notes.forEach(recorder::note);
            RunInfo.Ending ending = engine.play(recorder.start());
            stage.ended();
            awaitTail(recorder);
            journal.add(new Entry.Closing(ending, floor.timing()));
        } catch (RuntimeException e) {
            journal.add(new Entry.Note("A fault in physiorun ended the run: " + e));
            Recovery.finish(study, journal);
            throw e;
        }
        return Recovery.finish(study, journal);
    }

    private void awaitTail(Recorder recorder) {
        Clock clock = kit.clock();
        double end = clock.now()
                + kit.feeds().stream()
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
        study.transaction(study::keepProtocol);
        String id = UUID.randomUUID().toString();
        List<SignalFeed> feeds = kit.feeds();
        String devices =
                feeds.isEmpty() ? "none" : feeds.stream().map(SignalFeed::name).collect(Collectors.joining(" + "));
        String sha256 = study.protocolFile().sha256();
        // The two clocks are read together, so that other records of the sitting can be laid beside this one.
        Instant started = Instant.now();
        double origin = kit.clock().now();
        RunInfo info = new RunInfo(
                id,
                subject,
                kit.origin(),
                sha256,
                draw.seed(),
                draw.enrolment(),
                devices,
                ProgramVersion.NUMBER,
                started.toString(),
                RunInfo.Ending.INTERRUPTED,
                List.of(),
                Map.of());
        return Journal.open(study, new Entry.Opening(info, origin, feeds));
    }
}
