package org.physiorun.analysis.study.merging;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Progress;
import org.physiorun.analysis.study.log.Change;
import org.physiorun.analysis.study.people.JournalCopier;
import org.physiorun.analysis.study.people.People;
import org.physiorun.analysis.study.people.Person;
import org.physiorun.analysis.study.people.StudySeed;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.FileTransaction;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/**
 * Gathers benches into a study, all or nothing. People and runs are known by their keys, and corrections by the entries
 * of the logs, so benches may be merged in any order and any number of times. The benches keep their files.
 *
 * @param open opens a study, and completes its interrupted runs
 */
public record StudyMerge(Function<Path, Study> open, JournalCopier journals) {
    /**
     * What came of it.
     *
     * @param known the runs that the study already had
     * @param deleted the runs of the study whose people have withdrawn at a bench
     * @param corrections what the study's log has gained, in words
     * @param leftOut the warnings about people and runs that stay behind
     * @param problems each names a bench, and says what to do
     * @param done false where the problems or conflicts kept anything from being merged
     */
    public record Outcome(
            int benches,
            int added,
            int known,
            int deleted,
            List<String> corrections,
            List<String> leftOut,
            List<String> warnings,
            List<String> problems,
            List<MergeConflict> conflicts,
            boolean done) {
        public String summary() {
            return done
                    ? "Merged " + Words.count(added, "new run")
                            + (corrections.isEmpty() ? "" : " and " + Words.count(corrections.size(), "correction"))
                            + " from " + benches + (benches == 1 ? " bench" : " benches")
                            + (known == 0 ? "" : "; " + Words.count(known, "run") + " already there")
                            + (deleted == 0 ? "" : "; " + Words.count(deleted, "run") + " deleted after a withdrawal")
                            + "."
                    : "Nothing was merged.";
        }

        /** With each conflict as a problem, for the command line. */
        public List<String> obstacles() {
            return Stream.concat(problems.stream(), conflicts.stream().map(MergeConflict::problem))
                    .toList();
        }
    }

    private record Bench(String name, Study study) {}

    /** Where there is no study yet, it is made with the first bench's protocol. */
    public Outcome into(Path root, List<Path> given, MergeChoices choices, Progress progress) {
        try (BenchFolders folders = new BenchFolders()) {
            MergeNotes opening = new MergeNotes();
            List<Bench> benches = new ArrayList<>();
            given.forEach(path -> opening.checking(
                    text -> text,
                    () -> folders.in(path, root)
                            .forEach(found -> opening.checking(
                                    text -> found.name() + ": "
                                            + text.replace(found.root().normalize() + File.separator, ""),
                                    () -> benches.add(open(found))))));
            if (benches.isEmpty()) {
                return outcome(0, opening, List.of(), Set.of(), List.of(), false);
            }
            boolean isNew = !Study.exists(root);
            if (isNew) {
                Outcome trial = attempt(
                        new Study(root, benches.get(0).study.protocolFile()),
                        benches,
                        choices,
                        opening,
                        progress,
                        plan -> List.of());
                if (!trial.done) {
                    return trial;
                }
            }
            Study study = isNew ? Study.create(root, benches.get(0).study.protocolFile()) : open.apply(root);
            return study.slowTransaction(
                    () -> Stream.concat(Stream.of(study), benches.stream().map(Bench::study))
                            .map(Study::stamp)
                            .collect(Collectors.joining()),
                    transaction -> attempt(study, benches, choices, opening, progress, plan -> {
                        try {
                            if (isNew) {
                                takeSeed(study, benches, transaction);
                            }
                            return new MergeWriter(plan, transaction, journals, plan.warnings::add).stage();
                        } catch (IOException e) {
                            throw new UncheckedIOException(e);
                        }
                    }));
        }
    }

    private Bench open(BenchFolders.Found found) {
        if (!Study.exists(found.root())) {
            throw new BadInput(
                    Files.isDirectory(found.root())
                            ? "it has no code/protocol.yaml, so it is only part of a bench. Copy it again."
                            : "this archive is not opened. Unpack it or, if it is no bench, move it away.");
        }
        return new Bench(found.name(), open.apply(found.root()));
    }

    private static void takeSeed(Study study, List<Bench> benches, FileTransaction transaction) throws IOException {
        Optional<StudySeed> seed = benches.stream()
                .flatMap(bench -> StudySeed.read(bench.study).stream())
                .reduce((earlier, later) -> later);
        if (seed.isPresent()) {
            StudySeed.unused(seed.get().seed()).write(study, transaction);
        }
    }

    /** Reads all afresh, plans, and has the plan carried out unless something stands in its way. */
    private static Outcome attempt(
            Study study,
            List<Bench> benches,
            MergeChoices choices,
            MergeNotes opening,
            Progress progress,
            Function<MergePlan, List<Change>> carryOut) {
        MergeNotes notes = new MergeNotes();
        notes.problems.addAll(opening.problems);
        List<MergeSource> sources =
                new ArrayList<>(List.of(new MergeSource(MergeSource.STUDY, People.of(study), true)));
        List<MergeSource> offered = benches.stream()
                .map(bench -> new MergeSource(bench.name, People.of(bench.study), false))
                .toList();
        List<Person> everyone = Stream.concat(sources.stream(), offered.stream())
                .flatMap(source -> source.people().all().stream())
                .toList();
        PreMergeChecks checks =
                new PreMergeChecks(sources.get(0), everyone.stream().anyMatch(Person::isReal), notes);
        List<Listing> listings = new ArrayList<>(checks.ofStudy());
        for (int i = 0; i < offered.size(); i++) {
            progress.at(i, offered.size());
            MergeSource bench = offered.get(i);
            checks.ofBench(bench).ifPresent(fit -> {
                sources.add(bench);
                listings.addAll(fit);
            });
        }
        progress.at(1, 1);
        choices.named()
                .filter(named ->
                        everyone.stream().noneMatch(person -> person.ids().anyMatch(named::isSame)))
                .forEach(named ->
                        notes.problems.add("No bench has a person " + Words.quote(named.id()) + ". Check the ID."));
        MergePlan plan = MergePlan.of(sources, listings, choices, notes);
        boolean done = choices.partly() || (notes.problems.isEmpty() && notes.conflicts.isEmpty());
        List<Change> corrections = done ? carryOut.apply(plan) : List.of();
        notes.warnings.addAll(plan.warnings);
        return outcome(
                benches.size(),
                notes,
                plan.people().stream().flatMap(person -> person.runs.stream()).toList(),
                plan.withdrawnRuns.keySet(),
                corrections,
                done);
    }

    private static Outcome outcome(
            int benches,
            MergeNotes notes,
            List<MergedRun> runs,
            Set<MergedRun> withdrawn,
            List<Change> corrections,
            boolean done) {
        return new Outcome(
                benches,
                (int) runs.stream().filter(run -> run.inStudy().isEmpty()).count(),
                (int) runs.stream()
                        .filter(run -> run.inStudy().isPresent() && run.copies.size() > 1)
                        .count(),
                (int) withdrawn.stream()
                        .filter(run -> run.inStudy().isPresent())
                        .count(),
                corrections.stream()
                        .map(change -> change.words()
                                + (change.reason().equals(Arbiter.REASON) ? ", which settles the conflict" : ""))
                        .distinct()
                        .toList(),
                List.copyOf(notes.leftOut),
                done ? List.copyOf(notes.warnings) : List.of(),
                List.copyOf(notes.problems),
                List.copyOf(notes.conflicts),
                done);
    }
}
