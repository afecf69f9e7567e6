package org.physiorun.analysis.study.people;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    /**
     * The row of a counterbalanced order for a run. A person who comes back keeps theirs. Somebody who left before one
     * whole block has given theirs back, and it goes to the next person. Tries take no real person's.
     */
    int row(List<Run> runs, List<RunInfo> inProgress, ParticipantId subject, RunInfo.Origin origin) {
        Map<Boolean, List<RunInfo>> holdsRow = runs.stream()
                .filter(run -> run.info().origin() == origin)
                .collect(Collectors.partitioningBy(
                        run -> run.info().ending() == RunInfo.Ending.FINISHED
                                || !run.completeBlocks().isEmpty(),
                        Collectors.mapping(Run::info, Collectors.toList())));
        List<RunInfo> holders = Stream.concat(
                        requireNonNull(holdsRow.get(true)).stream(),
                        inProgress.stream().filter(run -> run.origin() == origin))
                .toList();
        Set<Integer> taken = holders.stream().map(RunInfo::enrolment).collect(Collectors.toSet());
        Stream<RunInfo> givenBack = requireNonNull(holdsRow.get(false)).stream()
                .filter(run ->
                        !taken.contains(run.enrolment()) && Math.floorMod(run.enrolment() - number, benches) == 0)
                .sorted(Comparator.comparing((RunInfo run) -> !run.subject().isSame(subject))
                        .thenComparingInt(RunInfo::enrolment));
        int last = taken.stream().reduce(0, Math::max);
        return Stream.concat(holders.stream().filter(run -> run.subject().isSame(subject)), givenBack)
                .map(RunInfo::enrolment)
                .findFirst()
                .orElse(last + 1 + Math.floorMod(number - last - 1, benches));
    }
}
