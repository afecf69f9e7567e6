package org.physiorun.analysis.study.merging;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.study.importing.DuplicateRecordings;
import org.physiorun.analysis.study.log.Change;
import org.physiorun.analysis.study.log.WithdrawalRecord;
import org.physiorun.analysis.study.people.JournalCopier;
import org.physiorun.analysis.study.people.PeopleChange;
import org.physiorun.analysis.study.people.RunChoices;
import org.physiorun.analysis.study.people.RunFiles;
import org.physiorun.analysis.study.people.Withdrawal;
import org.physiorun.analysis.study.storage.EditsFile;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.ParticipantsFile;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.FileTransaction;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.TextFile;
import org.physiorun.protocols.support.Words;

/** Stages what a plan has settled: first all that goes, then all that comes, and last the log. */
final class MergeWriter {
    private final MergePlan plan;
    private final PeopleChange change;
    private final JournalCopier journals;
    private final Consumer<String> warn;
    private final Study study;
    private final List<MergedPerson> remaining;
    private final Map<Withdrawal, List<WithdrawalRecord>> withdrawals = new LinkedHashMap<>();
    private final Map<Change, ParticipantId> entries = new LinkedHashMap<>();
    private final List<Change> settlements = new ArrayList<>();
    private final DuplicateRecordings sameRecordings = new DuplicateRecordings();

    MergeWriter(MergePlan plan, FileTransaction transaction, JournalCopier journals, Consumer<String> warn) {
        this.plan = plan;
        this.change = new PeopleChange(plan.study().people(), transaction);
        this.journals = journals;
        this.warn = warn;
        this.study = plan.study().study();
        this.remaining = plan.people().stream().filter(MergedPerson::remains).toList();
    }

    /** Gives the corrections that the study has taken over. */
    List<Change> stage() throws IOException {
        withdraw();
        Map<Path, Path> otherFiles = takeOutWhatMoves();
        change.fileOtherFiles(otherFiles);
        writeRows();
        for (MergedPerson person : remaining) {
            List<MergedRun> runs = person.runs.stream()
                    .sorted(Comparator.comparing(
                                    (MergedRun run) -> run.inStudy().isEmpty())
                            .thenComparing(run -> !wasTheirs(run, person))
                            .thenComparingInt(run -> number(run, person))
                            .thenComparing(run -> run.placed.info().started())
                            .thenComparing(MergedRun::id))
                    .toList();
            person.entries.forEach(entry -> entries.put(entry, person.id));
            for (MergedRun run : runs) {
                place(run, person);
            }
            logNewId(person);
        }
        List<Change> news = log();
        for (Map.Entry<Withdrawal, List<WithdrawalRecord>> withdrawal : withdrawals.entrySet()) {
            withdrawal.getKey().forget(withdrawal.getValue()).forEach(warn);
        }
        sameRecordings.warnings().forEach(warn);
        change.stage();
        return news;
    }

    private void withdraw() throws IOException {
        for (MergedPerson person :
                plan.people().stream().filter(MergedPerson::isWithdrawn).toList()) {
            Withdrawal withdrawal = new Withdrawal(change);
            withdrawals.put(withdrawal, person.withdrawals);
            person.listings.forEach(listing -> withdrawal.add(listing.source().people(), listing.person()));
            plan.withdrawnRuns.forEach(
                    (run, owner) -> owner.filter(person::equals).ifPresent(same -> add(run, withdrawal)));
            withdrawal.deleteFiles();
            person.listings.forEach(
                    listing -> warn.accept(
                            listing.isInStudy()
                                    ? Words.quote(listing.id().id())
                                            + " has withdrawn at a bench, so their data are now deleted from this study too."
                                    : listing.source()
                                            .says(
                                                    Words.quote(listing.id().id())
                                                            + " has withdrawn from the study, and is left out. Withdraw them at that bench too.")));
        }
        plan.withdrawnRuns.forEach((run, owner) -> {
            if (owner.isEmpty()) {
                Withdrawal withdrawal = new Withdrawal(change);
                withdrawals.put(
                        withdrawal,
                        plan.withdrawals().stream()
                                .filter(record -> record.hadRun(run.id()))
                                .toList());
                add(run, withdrawal);
            }
            run.copies.stream()
                    .filter(copy -> owner.stream().noneMatch(person -> person.listings.contains(copy.listing())))
                    .forEach(copy -> warn.accept(copy.source()
                            .says(copy.run().described() + " was given to somebody who has withdrawn, and is "
                                    + (copy.source().isStudy() ? "now deleted." : "left out."))));
        });
    }

    private static void add(MergedRun run, Withdrawal withdrawal) {
        run.copies.forEach(copy -> withdrawal.add(copy.source().people(), copy.run()));
    }

    private static boolean wasTheirs(MergedRun run, MergedPerson person) {
        return run.inStudy()
                        .filter(here -> here.session().equals(run.placed.session()))
                        .isPresent()
                && person.listings.contains(run.copies.get(0).listing());
    }

    private static int number(MergedRun run, MergedPerson person) {
        return (wasTheirs(run, person) ? run.inStudy().orElseThrow() : run.placed).number();
    }

    private static boolean stays(MergedRun run, MergedPerson person) {
        return wasTheirs(run, person) && run.inStudy().orElseThrow().subject().equals(person.id);
    }

    private Map<Path, Path> takeOutWhatMoves() throws IOException {
        Map<Path, Path> otherFiles = new LinkedHashMap<>();
        for (MergedPerson person : remaining) {
            for (Listing listing : person.inStudy()) {
                if (!listing.id().equals(person.id)) {
                    otherFiles.putAll(change.takeOutOtherFiles(listing.person(), person.id));
                }
            }
            person.runs.stream()
                    .filter(run -> !stays(run, person))
                    .forEach(run -> run.inStudy().ifPresent(change::takeOut));
        }
        return otherFiles;
    }

    /** Somebody whose runs have all gone to one other person leaves them the cells that they lack, as in a move. */
    private void writeRows() {
        ParticipantsFile table = change.people().table();
        for (MergedPerson person : plan.people()) {
            for (Listing listing : person.inStudy()) {
                if (person.anyCopies().stream().anyMatch(run -> !run.info().isTry())) {
                    change.dropTriedGroup(listing.id());
                }
                if (!person.remains() || !listing.id().equals(person.id)) {
                    table.remove(listing.id());
                }
                List<MergedPerson> heirs = person.remains() || person.isWithdrawn()
                        ? List.of()
                        : remaining.stream()
                                .filter(other -> other.runs.stream()
                                        .anyMatch(run ->
                                                run.copies.get(0).listing().equals(listing)))
                                .toList();
                if (heirs.size() == 1) {
                    listing.person().details().forEach((column, cell) -> {
                        if (heirs.get(0).details.keySet().stream().noneMatch(column::equalsIgnoreCase)) {
                            heirs.get(0).details.put(column, cell);
                        }
                    });
                }
            }
        }
        for (MergedPerson person : remaining) {
            Map<String, String> news = new LinkedHashMap<>(person.details);
            Map<String, String> old = table.detailsOf(person.id);
            news.entrySet().removeIf(cell -> cell.getValue().equals(old.getOrDefault(cell.getKey(), "")));
            if (!news.isEmpty()) {
                table.set(person.id, news);
            }
        }
    }

    private void place(MergedRun merged, MergedPerson person) throws IOException {
        Optional<Run> here = merged.inStudy();
        Run run = here.orElse(merged.placed);
        if (merged.copies.size() > 1 || !stays(merged, person)) {
            RunFiles files = RunCopies.joined(merged, warn);
            RunInfo info = files.run()
                    .info()
                    .of(person.id, merged.placed.session())
                    .withPersonKey(merged.placed.info().personKey());
            if (!stays(merged, person)) {
                run = change.file(files, info, number(merged, person), journals);
            } else if (!files.run().equals(run)
                    || !info.equals(run.info())
                    || !files.sources().keySet().stream().allMatch(Files::exists)) {
                run = change.complete(run, files, info, journals);
            }
            keepProtocol(merged);
            setExclusion(run, merged.exclusion);
        }
        sameRecordings.add(here.orElse(merged.placed), person.id);
        merged.entries.forEach(entry -> entries.put(entry, person.id));
        for (Function<Run, Change> settlement : merged.settlements) {
            settlements.add(settlement.apply(run));
        }
    }

    private void setExclusion(Run run, Optional<String> exclusion) throws IOException {
        try {
            if (RunChoices.exclusion(EditsFile.latest(study, run, change.transaction()))
                            .isPresent()
                    != exclusion.isPresent()) {
                change.setExclusion(run, exclusion);
            }
        } catch (BadInput damaged) {
            if (exclusion.isPresent()) {
                throw damaged;
            }
        }
    }

    private void keepProtocol(MergedRun run) throws IOException {
        String sha256 = run.placed.info().protocolSha256();
        Study bench = run.copies.get(0).source().study();
        if (run.inStudy().isEmpty() && !change.transaction().exists(study.versionFile(sha256))) {
            change.transaction()
                    .write(
                            study.versionFile(sha256),
                            sha256.equals(bench.protocolFile().sha256())
                                    ? bench.protocolFile().text()
                                    : TextFile.read(bench.versionFile(sha256)));
        }
    }

    /** A bench's renaming has only the keys that the bench knows, and the study's person may have more. */
    private void logNewId(MergedPerson person) {
        for (Listing listing : person.inStudy()) {
            Set<String> renamed = person.entries.stream()
                    .filter(entry ->
                            entry.is(Change.Action.RENAME) && entry.to().equals(person.id.id()))
                    .flatMap(entry -> entry.people().stream())
                    .collect(Collectors.toSet());
            if (!listing.id().equals(person.id)
                    && !renamed.containsAll(listing.person().identity())) {
                settlements.add(Change.rename(
                        person.keys(), person.anyCopies(), listing.id(), person.id, "The ID was changed in a merge."));
            }
        }
    }

    /** The benches' entries name each person as the study does. */
    private List<Change> log() {
        Set<String> known =
                change.people().log().changes().stream().map(Change::key).collect(Collectors.toSet());
        List<Change> news = Stream.concat(
                        entries.entrySet().stream()
                                .filter(entry -> known.add(entry.getKey().key()))
                                .map(entry -> entry.getKey().is(Change.Action.RENAME)
                                        ? entry.getKey()
                                        : entry.getKey()
                                                .worded(
                                                        entry.getValue().id(),
                                                        entry.getKey().former(),
                                                        entry.getKey().reason())),
                        settlements.stream())
                .toList();
        news.forEach(change::log);
        plan.withdrawals().forEach(record -> change.log(record.change()));
        return news;
    }
}
