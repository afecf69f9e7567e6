package org.physiorun.analysis.study.merging;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Progress;
import org.physiorun.analysis.study.importing.DuplicateRecordings;
import org.physiorun.analysis.study.log.ChangeLog;
import org.physiorun.analysis.study.people.People;
import org.physiorun.analysis.study.people.StudySeed;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/**
 * Gathers benches into a study, all or nothing. A run is known by its ID, which no other run has, so merging twice
 * changes nothing. The benches keep their files.
 */
public final class StudyMerge {
    /**
     * How to settle what cannot be known from the files.
     *
     * @param renamed the ID that a person of the benches is to have here
     * @param same the IDs under which the study and the benches have one person
     * @param partly whether to take the runs that have no problem, when others have
     */
    public record Choices(Map<ParticipantId, ParticipantId> renamed, Set<ParticipantId> same, boolean partly) {}

    /**
     * What came of it.
     *
     * @param known the runs that the study already had
     * @param problems each names a bench, and says what to do
     * @param done false where the problems kept anything from being merged
     */
    public record Outcome(
            int benches, int added, int known, List<String> warnings, List<String> problems, boolean done) {
        public String summary() {
            return done
                    ? "Merged " + Words.count(added, "new run") + " from " + benches
                            + (benches == 1 ? " bench" : " benches")
                            + (known == 0 ? "" : "; " + Words.count(known, "run") + " already there") + "."
                    : "Nothing was merged.";
        }
    }

    private record Bench(String name, Study study, List<Run> runs) {}

    private final Choices choices;
    private final List<String> warnings = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();
    private final List<Run> runs = new ArrayList<>();
    private final Map<String, String> origins = new HashMap<>();
    private final DuplicateRecordings sameRecordings = new DuplicateRecordings();
    private ChangeLog log = new ChangeLog(List.of(), List.of());
    private int added;
    private int known;

    private StudyMerge(Choices choices) {
        this.choices = choices;
    }

    /**
     * Merges. Where there is no study yet, it is made with the first bench's protocol.
     *
     * @param open opens a study, and completes its interrupted runs
     */
    public static Outcome into(
            Path root, List<Path> given, Choices choices, Function<Path, Study> open, Progress progress) {
        StudyMerge merge = new StudyMerge(choices);
        try (BenchFolders folders = new BenchFolders()) {
            List<Bench> benches = new ArrayList<>();
            for (Path path : given) {
                merge.noting(
                        "",
                        root,
                        () -> folders.in(path, root)
                                .forEach(found -> merge.noting(found.name() + ": ", found.root(), () -> {
                                    if (!Study.exists(found.root())) {
                                        throw new BadInput(
                                                Files.isDirectory(found.root())
                                                        ? "it has no code/protocol.yaml, so it is only part of a bench. Copy it again."
                                                        : "this archive is not opened. Unpack it or, if it is no bench, move it away.");
                                    }
                                    Study bench = open.apply(found.root());
                                    bench.storedRuns()
                                            .damaged()
                                            .forEach(run -> merge.problems.add(found.name() + ": " + run.problem()));
                                    benches.add(new Bench(
                                            found.name(),
                                            bench,
                                            People.of(bench).runs()));
                                })));
            }
            if (benches.isEmpty()) {
                return merge.outcome(0, false);
            }
            Optional<Study> existing = Study.exists(root) ? Optional.of(open.apply(root)) : Optional.empty();
            Study study = existing.orElseGet(
                    () -> new Study(root, benches.get(0).study.protocolFile()));
            List<RunTransfer> transfers = merge.plan(study, benches, progress);
            if (!merge.problems.isEmpty() && !choices.partly) {
                return merge.outcome(benches.size(), false);
            }
            Study target = existing.orElseGet(() -> Study.create(root, study.protocolFile()));
            target.transaction(transaction -> {
                for (RunTransfer transfer : transfers) {
                    transfer.stage(target, transaction, merge.warnings::add);
                }
                for (Bench bench : benches) {
                    ChangeLog.adopt(
                            target,
                            bench.study,
                            transfers.stream()
                                    .filter(transfer -> transfer.rewritten()
                                            && transfer.bench().equals(bench.study))
                                    .map(RunTransfer::run)
                                    .toList(),
                            transaction);
                    Optional<StudySeed> seed = StudySeed.read(bench.study);
                    if (existing.isEmpty() && seed.isPresent()) {
                        new StudySeed(seed.get().seed(), 0, 0).write(target, transaction);
                    }
                }
                return target;
            });
            return merge.outcome(benches.size(), true);
        }
    }

    private Outcome outcome(int benches, boolean done) {
        return new Outcome(
                benches,
                added,
                known,
                warnings.stream().distinct().toList(),
                problems.stream().distinct().toList(),
                done);
    }

    /** A fault becomes a problem, and the rest is still looked at. It names files as they lie in the bench. */
    private void noting(String prefix, Path root, Runnable work) {
        try {
            work.run();
        } catch (BadInput e) {
            problems.add(prefix
                    + e.getMessage()
                            .replace(root.normalize() + File.separator, "")
                            .replace(
                                    "Check the name and the folder.",
                                    prefix.isEmpty() ? "Check the name and the folder." : "Copy the bench again."));
        }
    }

    private List<RunTransfer> plan(Study study, List<Bench> benches, Progress progress) {
        runs.addAll(study.runs());
        log = ChangeLog.read(study);
        runs.forEach(run -> sameRecordings.add(run, run.subject()));
        boolean real = Stream.concat(runs.stream(), benches.stream().flatMap(bench -> bench.runs.stream()))
                .anyMatch(run -> !run.isSimulated());
        List<RunTransfer> transfers = new ArrayList<>();
        for (int i = 0; i < benches.size(); i++) {
            Bench bench = benches.get(i);
            progress.at(i, benches.size());
            noting(bench.name + ": ", bench.study.root(), () -> {
                PreMergeChecks.requireSameProtocol(study, bench.study);
                warnings.addAll(PreMergeChecks.changesThere(runs, bench.study, bench.runs).stream()
                        .map(warning -> bench.name + ": " + warning)
                        .toList());
                PreMergeChecks.leftovers(bench.study, bench.runs)
                        .forEach(problem -> problems.add(bench.name + ": " + problem));
                transfers.addAll(plan(study, bench, real));
            });
        }
        progress.at(1, 1);
        warnings.addAll(sameRecordings.warnings());
        Stream.concat(choices.renamed.keySet().stream(), choices.same.stream())
                .filter(named -> benches.stream()
                        .flatMap(bench -> bench.runs.stream())
                        .noneMatch(run -> run.subject().isSame(named)))
                .forEach(named -> problems.add("No bench has a person " + Words.quote(named.id()) + ". Check the ID."));
        return transfers;
    }

    private List<RunTransfer> plan(Study study, Bench bench, boolean real) {
        List<String> simulated = bench.runs.stream()
                .filter(run -> run.isSimulated() && withId(run).isEmpty())
                .map(StudyMerge::describe)
                .toList();
        if (!simulated.isEmpty()) {
            warnings.add(bench.name + ": "
                    + (real
                            ? "simulated runs are left out, as the class has real people: "
                            : "these runs are simulated: ")
                    + String.join(", ", simulated) + ".");
        }
        if (bench.runs.isEmpty()) {
            warnings.add(bench.name + ": nobody was recorded there.");
        } else if (!bench.study.protocol().analysis().equals(study.protocol().analysis())) {
            warnings.add(bench.name + ": its analysis plan differs. The study's own is used, and the report says so.");
        }
        List<RunTransfer> transfers = new ArrayList<>();
        for (Run run : bench.runs.stream()
                .filter(each -> !(real && each.isSimulated()))
                .toList()) {
            noting(bench.name + ": " + describe(run) + ": ", bench.study.root(), () -> {
                Optional<Run> there = withId(run);
                if (there.isEmpty() && hasWithdrawn(bench, run)) {
                    warnings.add(bench.name + ": " + Words.quote(run.subject().id())
                            + " has withdrawn from the study, and is left out. Withdraw them at that bench too.");
                    return;
                }
                if (there.isEmpty() && !run.session().isEmpty()) {
                    study.protocol().people().session(run.session());
                }
                Run copy = there.orElseGet(() -> copyOf(study, bench, run));
                if (there.isEmpty()
                        && bench.study
                                .protocolOf(run)
                                .filter(old ->
                                        old.steps().equals(study.protocol().steps()))
                                .isEmpty()) {
                    throw new BadInput(
                            "it was recorded with other steps than the study's protocol has. Analyse it in a study of its own.");
                }
                // Two copies of one bench may be among those given.
                if (!origins.containsKey(run.info().id())) {
                    transfers.add(RunTransfer.checked(bench.name, bench.study, run, study, copy, there.isEmpty()));
                } else if (transfers.isEmpty()) {
                    warnings.add(bench.name + " shares runs with "
                            + origins.get(run.info().id()) + ", whose copies of them are taken.");
                }
                if (there.isEmpty()) {
                    runs.add(copy);
                    sameRecordings.add(run, copy.subject());
                    origins.put(run.info().id(), bench.name);
                }
                added += there.isEmpty() ? 1 : 0;
                known += there.isEmpty() ? 0 : 1;
            });
        }
        return transfers;
    }

    private Optional<Run> withId(Run run) {
        return runs.stream()
                .filter(own -> own.info().id().equals(run.info().id()))
                .findFirst();
    }

    private static Stream<Run> samePerson(Bench bench, Run run) {
        return bench.runs.stream()
                .filter(own -> own.subject().isSame(run.subject()) && own.isSimulated() == run.isSimulated());
    }

    /** What the study calls a bench's person, if it has one of their runs. */
    private Optional<ParticipantId> shared(Bench bench, Run run) {
        return samePerson(bench, run)
                .filter(own -> !log.wasMoved(own) || ChangeLog.read(bench.study).wasMoved(own))
                .flatMap(own -> withId(own).stream())
                .map(Run::subject)
                .findFirst();
    }

    private ParticipantId renamed(Run run) {
        return choices.renamed.entrySet().stream()
                .filter(entry -> entry.getKey().isSame(run.subject()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(run.subject());
    }

    /** A visit that was never merged is known by the person's other runs, or by their ID. */
    private boolean hasWithdrawn(Bench bench, Run run) {
        return log.isWithdrawn(run.info())
                || (shared(bench, run).isEmpty()
                        && (log.withdrawals().anyMatch(record -> record.hadId(renamed(run)))
                                || samePerson(bench, run).map(Run::info).anyMatch(log::isWithdrawn)));
    }

    /** Two studies have the same person only where they share a run of theirs, or the user says so. */
    private Run copyOf(Study study, Bench bench, Run run) {
        Optional<ParticipantId> shared = shared(bench, run);
        ParticipantId subject = shared.orElseGet(() -> renamed(run));
        Optional<Run> namesake = runs.stream()
                .filter(own -> own.subject().isSame(subject) && own.isSimulated() == run.isSimulated())
                .findFirst();
        if (shared.isEmpty() && namesake.isPresent() && choices.same.stream().noneMatch(run.subject()::isSame)) {
            throw new BadInput(
                    "the ID " + Words.quote(subject.id()) + " is also that of somebody in "
                            + origins.getOrDefault(namesake.get().info().id(), "the study")
                            + (subject.equals(run.subject())
                                    ? ". If they are two people, merge this bench by itself with --rename "
                                            + subject.id() + "=" + subject.id() + "b. If they are one, add --same "
                                            + subject.id() + "."
                                    : ", after renaming. A renaming holds for every bench that is given, so merge this one by itself, with an ID that is free."));
        }
        return study.transaction(transaction ->
                        Run.numbered(study, transaction, runs, run.info().of(subject, run.session()), run.number()))
                .with(run.events());
    }

    private static String describe(Run run) {
        return Words.quote(run.subject().id()) + " (" + run.name() + ")";
    }
}
