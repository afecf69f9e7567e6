package org.physiorun.analysis.study.people;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.support.BadInput;

/**
 * A bench's share of a class: its own IDs, and every so-manyth place in the counterbalanced order.
 *
 * @param number from 1
 */
public record BenchAllocation(int number, int benches) {
    public static final int MOST = 99;
    private static final BenchAllocation WHOLE = new BenchAllocation(1, 1);
    private static final String FILE = "code/bench.json";

    /** A study that is no bench has the whole class. */
    public static BenchAllocation of(Study study) {
        Path file = study.root().resolve(FILE);
        if (!Files.exists(file)) {
            return WHOLE;
        }
        JsonSidecar sidecar = JsonSidecar.read(file);
        BenchAllocation allocation =
                new BenchAllocation((int) sidecar.number("Bench"), (int) sidecar.number("Benches"));
        if (allocation.number < 1 || allocation.number > allocation.benches || allocation.benches > MOST) {
            throw BadInput.in(file, "\"Bench\" must lie from 1 to \"Benches\". Fix it, or delete the file.");
        }
        return allocation;
    }

    /** Makes an empty study for each bench in this folder, and gives their folders. */
    public static List<Path> handOut(Study study, int benches, Path folder) {
        if (benches < 2 || benches > MOST) {
            throw new BadInput("Give from 2 to " + MOST + " benches.");
        }
        List<Path> roots = IntStream.rangeClosed(1, benches)
                .mapToObj(n -> folder.resolve(String.format(Locale.ROOT, "bench-%02d", n)))
                .toList();
        roots.stream().filter(Files::exists).findFirst().ifPresent(taken -> {
            throw BadInput.in(taken, "something is already there. Name another folder for the benches.");
        });
        Optional<StudySeed> seed = study.protocol()
                .people()
                .assigned()
                .map(column ->
                        study.transaction(transaction -> StudySeed.of(study).write(study, transaction)));
        for (int i = 0; i < benches; i++) {
            Study bench = Study.create(roots.get(i), study.protocolFile());
            String json = new JsonSidecar()
                    .put("Bench", i + 1)
                    .put("Benches", benches)
                    .json();
            bench.transaction(transaction -> {
                transaction.write(bench.root().resolve(FILE), json);
                if (seed.isPresent()) {
                    StudySeed.unused(seed.get().seed()).write(bench, transaction);
                }
                return bench;
            });
        }
        return roots;
    }

    public boolean isBench() {
        return !equals(WHOLE);
    }

    /** What its IDs start with. */
    public String prefix() {
        return equals(WHOLE) ? "" : String.format(Locale.ROOT, "B%02dP", number);
    }

    public boolean owns(ParticipantId subject) {
        return subject.key().startsWith(prefix().toLowerCase(Locale.ROOT));
    }

    /** The first of its IDs that is free. */
    public Optional<String> nextId(People people) {
        return equals(WHOLE)
                ? Optional.empty()
                : IntStream.iterate(1, n -> n + 1)
                        .mapToObj(n -> prefix() + n)
                        .map(ParticipantId::new)
                        .filter(id -> !people.isWithdrawn(id)
                                && !people.hasRuns(id)
                                && people.formerlyCalled(id).isEmpty())
                        .map(ParticipantId::id)
                        .findFirst();
    }

    /** A person who comes back keeps their place. Tries with a simulator or a replay take no real person's. */
    public int enrolment(List<Run> runs, ParticipantId subject, RunInfo.Origin origin) {
        List<RunInfo> alike = runs.stream()
                .map(Run::info)
                .filter(info -> info.origin() == origin)
                .toList();
        int last = alike.stream().mapToInt(RunInfo::enrolment).max().orElse(0);
        return alike.stream()
                .filter(info -> info.subject().isSame(subject))
                .mapToInt(RunInfo::enrolment)
                .findFirst()
                .orElse(last + 1 + Math.floorMod(number - last - 1, benches));
    }
}
