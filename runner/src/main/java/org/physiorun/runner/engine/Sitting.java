package org.physiorun.runner.engine;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.study.Run;
import org.physiorun.analysis.study.RunInfo;
import org.physiorun.analysis.study.Study;
import org.physiorun.analysis.study.Subject;
import org.physiorun.analysis.study.Version;
import org.physiorun.protocols.model.Channel;
import org.physiorun.protocols.plan.Plan;
import org.physiorun.protocols.text.Words;
import org.physiorun.runner.device.Device;
import org.physiorun.runner.device.Feed;
import org.physiorun.runner.record.Entry;
import org.physiorun.runner.record.Journal;
import org.physiorun.runner.record.Recovery;
import org.physiorun.runner.time.Clock;

/** One participant's run, from its plan to its files. The window, the command line and the demo all record through this. */
public final class Sitting {
    private final Study study;
    private final Subject subject;
    private final long seed;
    private final List<Device> devices;
    private final Clock clock;
    private volatile boolean stopped;

    public Sitting(Study study, Subject subject, long seed, List<Device> devices, Clock clock) {
        this.study = study;
        this.subject = subject;
        this.seed = seed;
        this.devices = devices;
        this.clock = clock;
    }

    /** What should be known before the run starts. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        List<String> lacking = study.protocol().channels().stream()
                .filter(channel -> devices.stream()
                        .noneMatch(device -> device.feed().channels().contains(channel)))
                .map(Channel::word)
                .toList();
        if (!lacking.isEmpty()) {
            warnings.add(
                    "The protocol lists " + Words.list(lacking) + ", which no device delivers. The indices that need "
                            + (lacking.size() == 1 ? "it" : "them") + " will have no value.");
        }
        study.runs().stream()
                .filter(run -> run.subject().isSame(subject))
                .reduce((earlier, later) -> later)
                .ifPresent(last -> warnings.add(Words.quote(last.subject().id())
                        + " has been recorded before. That is kept, and this becomes run " + (last.number() + 1)
                        + "."));
        return warnings;
    }

    /** Ends the run early, from any thread. All that was recorded is kept. */
    public void stop() {
        stopped = true;
    }

    public Run record(Stage stage) {
        Plan plan = Plan.of(study.protocol());
        RunInfo info = info();
        double origin = clock.now();
        Journal journal = Journal.open(
                study,
                new Entry.Opening(
                        info, origin, devices.stream().map(Device::feed).toList()));
        try {
            double start = clock.now();
            devices.forEach(device -> device.begin(start));
            RunInfo.Ending ending = new Engine(
                            clock, stage, new Recorder(journal, devices, stage::alarm), () -> stopped)
                    .play(plan, start);
            journal.add(new Entry.Closing(ending, Map.of()));
        } catch (RuntimeException e) {
            journal.add(new Entry.Note("A fault in physiorun ended the run: " + e));
            Recovery.finish(study, journal, info.id());
            throw e;
        }
        return Recovery.finish(study, journal, info.id());
    }

    private RunInfo info() {
        List<Feed> feeds = devices.stream().map(Device::feed).toList();
        RunInfo.Origin origin = Stream.of(RunInfo.Origin.SIMULATED, RunInfo.Origin.REPLAYED)
                .filter(unreal -> feeds.stream().anyMatch(feed -> feed.origin() == unreal))
                .findFirst()
                .orElse(RunInfo.Origin.RECORDED);
        return new RunInfo(
                UUID.randomUUID().toString(),
                subject,
                origin,
                study.protocolFile().sha256(),
                seed,
                feeds.isEmpty() ? "none" : feeds.stream().map(Feed::name).collect(Collectors.joining(" + ")),
                Version.NUMBER,
                Instant.now().toString(),
                RunInfo.Ending.INTERRUPTED,
                List.of(),
                Map.of());
    }
}
