package org.physiorun.analysis.study.merging;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.study.people.People;
import org.physiorun.analysis.study.people.PeopleWarnings;
import org.physiorun.analysis.study.people.Person;
import org.physiorun.analysis.study.people.RunFiles;
import org.physiorun.analysis.study.storage.DamagedRun;
import org.physiorun.analysis.study.storage.EditsFile;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.StoredRuns;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.FileNames;
import org.physiorun.protocols.support.Words;

/** Reads every file that a merge would take, and lists the people and runs of the benches that are fit to take part. */
final class PreMergeChecks {
    private final MergeSource study;
    private final MergeNotes notes;
    private final boolean real;
    private final Map<String, RunFiles> known = new HashMap<>();
    private final Map<String, Run> inStudy = new HashMap<>();

    /** Where anyone is real, the benches' simulated runs stay behind. */
    PreMergeChecks(MergeSource study, boolean real, MergeNotes notes) {
        this.study = study;
        this.real = real;
        this.notes = notes;
        study.people().runs().forEach(run -> inStudy.put(run.id(), run));
    }

    /** Refuses a study of which it is not clear who is in it, as a merge would then go by a guess. */
    List<Listing> ofStudy() {
        People people = study.people();
        people.table();
        Stream.concat(
                        PeopleWarnings.lostCorrections(people),
                        people.all().stream().flatMap(person -> PeopleWarnings.doubled(people, person)))
                .findFirst()
                .ifPresent(doubt -> {
                    throw new BadInput(doubt + " Nothing can be merged until that is put right.");
                });
        return people.all().stream()
                .filter(person -> person.hasRuns() || people.table().has(person.id()))
                .map(person -> new Listing(study, person, person.runs()))
                .toList();
    }

    /** Empty where the bench as a whole cannot be merged. */
    Optional<List<Listing>> ofBench(MergeSource bench) {
        if (!notes.checking(bench::says, () -> {
            requireSameProtocol(study.study(), bench.study());
            bench.people().table();
            PeopleWarnings.lostCorrections(bench.people()).findFirst().ifPresent(damage -> {
                throw new BadInput(damage);
            });
        })) {
            return Optional.empty();
        }
        leftovers(bench).forEach(problem -> notes.problems.add(bench.says(problem)));
        warnOf(bench);
        List<Listing> listings = new ArrayList<>();
        for (Person person : bench.people().all()) {
            PeopleWarnings.doubled(bench.people(), person).forEach(doubt -> notes.problems.add(bench.says(doubt)));
            List<Run> runs = person.runs().stream()
                    .filter(run -> !(real && run.isSimulated())
                            && bench.people().doublesOf(person).isEmpty()
                            && !isDamagedInStudy(bench, run))
                    .filter(run ->
                            notes.checking(text -> bench.says(describe(run) + ": " + text), () -> check(bench, run)))
                    .toList();
            if (!runs.isEmpty()) {
                listings.add(new Listing(bench, person, runs));
            }
        }
        return Optional.of(listings);
    }

    private void warnOf(MergeSource bench) {
        List<String> simulated = bench.people().runs().stream()
                .filter(run -> run.isSimulated() && !inStudy.containsKey(run.id()))
                .map(PreMergeChecks::describe)
                .toList();
        if (!simulated.isEmpty()) {
            (real ? notes.leftOut : notes.warnings)
                    .add(bench.says((real
                                    ? "simulated runs are left out, as the class has real people: "
                                    : "these runs are simulated: ")
                            + String.join(", ", simulated) + "."));
        }
        if (bench.people().runs().isEmpty()) {
            notes.warnings.add(bench.says("nobody was recorded there."));
        } else if (!bench.study()
                .protocol()
                .analysis()
                .equals(study.study().protocol().analysis())) {
            notes.warnings.add(
                    bench.says("its analysis plan differs. The study's own is used, and the report says so."));
        }
        PeopleWarnings.conflictedCopies(bench.study()).forEach(warning -> notes.warnings.add(bench.says(warning)));
    }

    /** Such a run would pass for a new one, and come back without the study's corrections. */
    private boolean isDamagedInStudy(MergeSource bench, Run run) {
        Optional<DamagedRun> damaged = study.people().all().stream()
                .flatMap(person -> person.damaged().stream())
                .filter(each -> !inStudy.containsKey(run.id()))
                .filter(each -> each.info()
                        .map(info -> info.id().equals(run.id()))
                        .orElseGet(() -> each.files().stream()
                                .filter(PreMergeChecks::holdsSamples)
                                .anyMatch(file -> run.files().stream()
                                        .filter(PreMergeChecks::holdsSamples)
                                        .anyMatch(other -> !RunCopies.differ(file, other)))))
                .findFirst();
        damaged.ifPresent(each -> notes.leftOut.add(bench.says(describe(run)
                + " is left out, as the study has a damaged copy of it. " + each.problem() + " This bench has one.")));
        return damaged.isPresent();
    }

    private static boolean holdsSamples(Path file) {
        return Disk.name(file).matches("sub-.*_(physio|beh)\\.tsv(\\.gz)?");
    }

    private void check(MergeSource bench, Run run) {
        run.files().stream()
                .filter(file -> !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
                .findFirst()
                .ifPresent(file -> {
                    throw BadInput.in(file, "this is a link or a folder. Copy the bench with its files themselves.");
                });
        Optional<RunFiles> earlier = Optional.ofNullable(known.get(run.id()))
                .or(() -> Optional.ofNullable(inStudy.get(run.id())).map(RunFiles::of));
        if (!run.session().isEmpty()
                && Stream.ofNullable(inStudy.get(run.id()))
                        .noneMatch(here -> here.session().equals(run.session()))) {
            study.study().protocol().people().session(run.session());
        }
        if (earlier.isEmpty()
                && bench.study()
                        .protocolOf(run)
                        .filter(old ->
                                old.steps().equals(study.study().protocol().steps()))
                        .isEmpty()) {
            throw new BadInput(
                    "it was recorded with other steps than the study's protocol has. Analyse it in a study of its own.");
        }
        RunFiles joined = earlier.map(files -> RunCopies.joined(files, run)).orElseGet(() -> RunFiles.of(run));
        if (earlier.filter(files -> files.sources().size() == joined.sources().size())
                .isEmpty()) {
            requireWhole(run);
        }
        EditsFile.read(bench.study(), run);
        known.put(run.id(), joined);
    }

    private static void requireWhole(Run run) {
        run.recordings();
        if (run.lacksSignals()) {
            throw new BadInput("its signals' files are missing. Copy the bench again.");
        }
        run.hypnogram();
    }

    static void requireSameProtocol(Study study, Study bench) {
        if (!bench.protocol().name().equals(study.protocol().name())) {
            throw new BadInput("its protocol is " + Words.quote(bench.protocol().name()) + ", and the study's is "
                    + Words.quote(study.protocol().name())
                    + ". Different protocols are not pooled: leave this bench out.");
        }
        for (String name : study.protocolFile().media()) {
            Path ours = FileNames.onDisk(study.protocolFile().folder().resolve(name));
            Path theirs = FileNames.onDisk(bench.protocolFile().folder().resolve(name));
            try {
                if (Files.exists(ours) && Files.exists(theirs) && Files.mismatch(ours, theirs) >= 0) {
                    throw new BadInput("its " + Words.quote(name)
                            + " is not the study's. Different stimuli are not pooled: leave this bench out.");
                }
            } catch (IOException e) {
                throw BadInput.of(theirs, e);
            }
        }
    }

    /** Recordings that belong to no run that can be read, and so would stay behind unseen. */
    private static List<String> leftovers(MergeSource bench) {
        Study study = bench.study();
        Stream<String> unfinished = study.unfinishedJournals().stream()
                .map(file -> "a run is still being recorded, or could not be recovered (sourcedata/unfinished/"
                        + Disk.name(file)
                        + "). Finish it, or run `physiorun recover` on a copy that can be written to.");
        StoredRuns stored = bench.people().stored();
        Set<String> stems = Stream.concat(
                        stored.readable().stream().map(Run::stem),
                        stored.damaged().stream().flatMap(run -> Run.stemOf(run.sidecar()).stream()))
                .collect(Collectors.toSet());
        Predicate<Path> isStray =
                file -> Run.stemOf(file).filter(stems::contains).isEmpty();
        Stream<String> stray = Disk.list(study.root()).stream()
                .filter(folder -> Disk.name(folder).startsWith("sub-"))
                .flatMap(folder -> Study.listableDataFiles(folder).stream())
                .filter(file -> holdsSamples(file) && isStray.test(file))
                .map(file ->
                        Disk.name(file) + " belongs to no run, as its events files are missing. Copy the bench again.");
        List<String> losses = PeopleWarnings.losses(bench.people());
        Stream<String> journals = Disk.list(study.sourcedata()).stream()
                .filter(file -> losses.isEmpty() && Disk.name(file).matches("sub-.*\\.journal") && isStray.test(file))
                .map(
                        file -> "the run of sourcedata/" + Disk.name(file)
                                + " is missing. Copy the bench again or, if it was taken out on purpose, move that file away too.");
        return Stream.of(
                        unfinished,
                        stored.damaged().stream().map(DamagedRun::problem),
                        stray,
                        losses.stream(),
                        journals)
                .flatMap(each -> each)
                .toList();
    }

    private static String describe(Run run) {
        return Words.quote(run.subject().id()) + " (" + run.name() + ")";
    }
}
