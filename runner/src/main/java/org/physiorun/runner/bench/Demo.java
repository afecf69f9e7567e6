package org.physiorun.runner.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Progress;
import org.physiorun.analysis.study.Study;
import org.physiorun.analysis.study.Subject;
import org.physiorun.protocols.plan.Plan;
import org.physiorun.runner.device.Device;
import org.physiorun.runner.engine.Kit;
import org.physiorun.runner.engine.Sitting;
import org.physiorun.runner.sim.Simulator;
import org.physiorun.runner.time.VirtualClock;

/** A simulated class, taken through the real engine on the virtual clock. */
public final class Demo {
    public static final int USUAL_PEOPLE = 14;

    private Demo() {}

    /** The first of physiorun-demo, physiorun-demo-2 … that is free. An earlier demo is never written over. */
    public static Path freeFolder(Path parent) {
        return IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> parent.resolve("physiorun-demo" + (n == 1 ? "" : "-" + n)))
                .filter(folder -> !Files.exists(folder))
                .findFirst()
                .orElseThrow();
    }

    public static void record(Study study, int people, long seed, Progress progress) {
        long[] seeds =
                new SplittableRandom(seed).longs(people, 0, 1_000_000_000).toArray();
        for (int i = 0; i < people; i++) {
            progress.at(i, people);
            Subject subject = new Subject(String.format(Locale.ROOT, "sim%02d", i + 1));
            Device person = new Simulator(seeds[i], study.protocol().channels(), beat -> {});
            new Sitting(
                            study,
                            subject,
                            new Plan.Draw(seeds[i], i + 1, false),
                            Kit.silent(new VirtualClock(), List.of(person)))
                    .record(showing -> {}, List.of());
        }
        progress.at(people, people);
    }
}
