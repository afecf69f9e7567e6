package org.physiorun.runner.setup;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Hypnogram;
import org.physiorun.analysis.data.Progress;
import org.physiorun.analysis.study.people.Enrolment;
import org.physiorun.analysis.study.people.StudySeed;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.library.Library;
import org.physiorun.protocols.plan.Scene;
import org.physiorun.protocols.yaml.ProtocolFile;
import org.physiorun.runner.devices.simulated.Simulator;
import org.physiorun.runner.engine.DisplayState;
import org.physiorun.runner.engine.RunDisplay;
import org.physiorun.runner.engine.RunEquipment;
import org.physiorun.runner.engine.RunExecution;
import org.physiorun.runner.time.VirtualClock;

/** A simulated class, taken through the real engine on the virtual clock. */
public final class DemoStudy {
    private static final int USUAL_PEOPLE = 14;

    /** Nobody looks at it, so only the monitors that can stop a run are computed. */
    private static final RunDisplay UNSEEN = new RunDisplay() {
        @Override
        public void show(DisplayState state) {}

        @Override
        public boolean showsReadings() {
            return false;
        }
    };

    private DemoStudy() {}

    /** The first of physiorun-demo, physiorun-demo-2 … that is free. An earlier demo is never written over. */
    public static Path freeFolder(Path parent) {
        return IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> parent.resolve("physiorun-demo" + (n == 1 ? "" : "-" + n)))
                .filter(folder -> !Files.exists(folder))
                .findFirst()
                .orElseThrow();
    }

    /** A study of the library gets as many as its paper had. */
    public static int usualPeople(ProtocolFile file) {
        return file.protocol()
                .published()
                .filter(published -> Library.NAMES.contains(file.origin()))
                .map(published -> published.participants().orElse(USUAL_PEOPLE))
                .orElse(USUAL_PEOPLE);
    }

    /** Records on all cores. Without {@code effects}, nobody's body answers the protocol. */
    public static void record(Study study, int people, long seed, boolean effects, Progress progress) {
        long[] seeds =
                new SplittableRandom(seed).longs(people, 0, 1_000_000_000).toArray();
        List<String> sessions = study.protocol().people().sessionsOrOne();
        study.protocol()
                .people()
                .assigned()
                .ifPresent(column -> study.transaction(transaction ->
                        StudySeed.unused(Math.floorMod(seed, 1_000_000_000)).write(study, transaction)));
        List<RunInfo> admitted = new Enrolment(study)
                .admit(IntStream.range(0, people)
                        .boxed()
                        .flatMap(i -> IntStream.range(0, sessions.size())
                                .mapToObj(day -> new Enrolment.Request(
                                        subject(i),
                                        sessions.get(day),
                                        RunInfo.Origin.SIMULATED,
                                        seeds[i] + day,
                                        details(study, seeds[i]),
                                        OptionalInt.of(i + 1))))
                        .toList());
        AtomicInteger done = new AtomicInteger();
        progress.at(0, people);
        IntStream.range(0, people).parallel().forEach(i -> {
            for (int day = 0; day < sessions.size(); day++) {
                Simulator person = new Simulator(
                        seeds[i], day, study.protocol().channels(), Simulator.RATE_HZ, effects, beat -> {});
                RunExecution execution = new RunExecution(
                        study,
                        admitted.get(i * sessions.size() + day),
                        false,
                        RunEquipment.silent(new VirtualClock(), List.of(person)));
                Run run = execution.record(UNSEEN, List.of());
                execution
                        .plan()
                        .scenes()
                        .forEach(scene -> person.hypnogram(scene)
                                .ifPresent(night -> score(
                                        study,
                                        run,
                                        ((Scene.Timed) scene)
                                                .parts()
                                                .get(0)
                                                .block()
                                                .id(),
                                        night)));
            }
            progress.at(done.incrementAndGet(), people);
        });
    }

    private static ParticipantId subject(int place) {
        return new ParticipantId(String.format(Locale.ROOT, "sim%02d", place + 1));
    }

    /** Any allowed value for each column that the protocol asks for. The simulated body knows nothing of them. */
    private static Map<String, String> details(Study study, long seed) {
        SplittableRandom random = new SplittableRandom(~seed);
        Map<String, String> details = new LinkedHashMap<>();
        study.protocol()
                .people()
                .asked()
                .forEach(column -> details.put(
                        column.name(),
                        column.range()
                                .map(range -> Integer.toString(range.from() + random.nextInt(range.size())))
                                .orElseGet(() -> column.choices().isEmpty()
                                        ? ""
                                        : column.choices()
                                                .get(random.nextInt(
                                                        column.choices().size())))));
        return details;
    }

    /** The true stages stand in for those that somebody would score and import. */
    private static void score(Study study, Run run, String block, Hypnogram night) {
        run.take(block)
                .ifPresent(take -> study.transaction(transaction -> {
                    run.score(block, new Hypnogram(night.shifted(take.onset()).epochs(take.span())), transaction);
                    return run;
                }));
    }
}
