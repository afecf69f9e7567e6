package org.physiorun.analysis.study.log;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.formats.NamedTable;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.SpreadsheetEscaping;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.FileTransaction;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** sourcedata/changes.tsv: what was changed about the study's people, in order. Merges and imports go by it too. */
public record ChangeLog(List<Change> changes) {
    public static final String FILE = "changes.tsv";
    private static final List<String> COLUMNS =
            List.of("time", "action", "subject", "former", "what", "reason", "runs");

    public static ChangeLog read(Study study) {
        return read(study.sourcedata().resolve(FILE));
    }

    public static ChangeLog latest(Study study, FileTransaction transaction) {
        return read(transaction.latest(study.sourcedata().resolve(FILE)));
    }

    private static ChangeLog read(Path file) {
        if (!Files.exists(file)) {
            return new ChangeLog(List.of());
        }
        NamedTable table = NamedTable.read(file, "action");
        return new ChangeLog(table.rows().stream()
                .map(row -> {
                    UnaryOperator<String> cell = column -> table.text(row, column)
                            .map(SpreadsheetEscaping::unguarded)
                            .orElse("");
                    Change.Action action = Arrays.stream(Change.Action.values())
                            .filter(each -> each.name().equalsIgnoreCase(cell.apply("action")))
                            .findFirst()
                            .orElseThrow(
                                    () -> BadInput.at(
                                            file,
                                            row.line(),
                                            "this is not a change that physiorun knows. Restore the file from a copy, or update physiorun."));
                    return new Change(
                            cell.apply("time"),
                            action,
                            cell.apply("subject"),
                            cell.apply("former"),
                            cell.apply("what"),
                            cell.apply("reason"),
                            Pattern.compile("\\S+")
                                    .matcher(cell.apply("runs"))
                                    .results()
                                    .map(found -> found.group())
                                    .toList());
                })
                .toList());
    }

    public static void add(Study study, Change change, FileTransaction transaction) throws IOException {
        write(study, Stream.concat(latest(study, transaction).changes.stream(), Stream.of(change)), transaction);
    }

    public static void write(Study study, Stream<Change> changes, FileTransaction transaction) throws IOException {
        transaction.write(
                study.sourcedata().resolve(FILE),
                SpreadsheetEscaping.tsvLine(COLUMNS)
                        + changes.map(change -> SpreadsheetEscaping.tsvLine(Stream.of(
                                                change.time(),
                                                change.action().name().toLowerCase(Locale.ROOT),
                                                change.subject(),
                                                change.former(),
                                                change.what(),
                                                change.reason(),
                                                String.join(" ", change.runs()))
                                        .map(SpreadsheetEscaping::guarded)
                                        .toList()))
                                .collect(Collectors.joining()));
    }

    /** Takes over a bench's changes to the runs that come from it now, and the withdrawals that the study has yet to count. */
    public static void adopt(Study study, Study bench, List<Run> taken, FileTransaction transaction)
            throws IOException {
        ChangeLog own = latest(study, transaction);
        List<Run> runs = study.runs();
        List<Change> news = read(bench).changes.stream()
                .filter(change -> !own.changes.contains(change))
                .filter(change -> change.action() == Change.Action.WITHDRAW
                        ? own.withdrawals().noneMatch(known -> known.isSameAs(new WithdrawalRecord(change)))
                                && runs.stream().noneMatch(new WithdrawalRecord(change)::had)
                        : taken.stream().anyMatch(change::concerns))
                .toList();
        if (!news.isEmpty()) {
            write(study, Stream.concat(own.changes.stream(), news.stream()), transaction);
        }
    }

    public Stream<WithdrawalRecord> withdrawals() {
        return changes.stream()
                .filter(change -> change.action() == Change.Action.WITHDRAW)
                .map(WithdrawalRecord::new);
    }

    public boolean isWithdrawn(ParticipantId subject) {
        return withdrawals().anyMatch(record -> record.isOf(subject));
    }

    public boolean isWithdrawn(Run run) {
        return withdrawals().anyMatch(record -> record.had(run));
    }

    public void requireNotWithdrawn(ParticipantId subject) {
        if (isWithdrawn(subject)) {
            throw new BadInput(Words.quote(subject.id())
                    + " has withdrawn from this study, and the ID is not used again. Give a new one.");
        }
    }

    /** Whether a run was taken from the person that it was recorded as, and so says nothing of who that person is. */
    public boolean wasMoved(Run run) {
        return changes.stream()
                .anyMatch(change -> change.action() == Change.Action.MOVE
                        && !change.former().isEmpty()
                        && change.concerns(run));
    }

    /** The IDs that a run has had, its present one first. */
    public List<ParticipantId> idsOf(Run run) {
        return Stream.concat(
                        Stream.of(run.subject()),
                        changes.stream()
                                .filter(change -> !change.former().isEmpty() && change.concerns(run))
                                .map(change -> new ParticipantId(change.former())))
                .toList();
    }

    /** The last choice among a run's rivals. It lapses when the chosen run is moved. */
    public Optional<Change> choice(Run run, List<Run> all) {
        return IntStream.range(0, changes.size())
                .filter(i -> changes.get(i).action() == Change.Action.CHOOSE)
                .filter(i -> all.stream()
                        .filter(run::isRivalOf)
                        .filter(changes.get(i)::concerns)
                        .anyMatch(chosen -> changes.subList(i, changes.size()).stream()
                                .noneMatch(later -> later.action() == Change.Action.MOVE && later.concerns(chosen))))
                .mapToObj(changes::get)
                .reduce((earlier, later) -> later);
    }
}
