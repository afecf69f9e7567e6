package org.physiorun.analysis.group.cohort;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.ParticipantsFile;
import org.physiorun.protocols.model.people.ParticipantColumn;
import org.physiorun.protocols.model.people.PeoplePlan;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.TypedText;
import org.physiorun.protocols.support.Words;

/**
 * One column of participants.tsv, as the tests may use it.
 *
 * @param values of each person who has one; cells that mean the same are spelled alike
 * @param warnings what was not used, and what the user should check
 */
public record ParticipantValues(Map<ParticipantId, String> values, List<String> warnings) {
    private static final int MOST_NAMED = 8;

    /** Refuses a column that is missing or doubled. A fault in a cell costs only that person's value. */
    static ParticipantValues of(
            ParticipantsFile table, ParticipantColumn column, PeoplePlan plan, List<ParticipantId> people) {
        String name = Words.quote(column.name());
        if (table.count(column.name()) != 1) {
            throw new BadInput(ParticipantsFile.FILE + ": "
                    + (table.count(column.name()) == 0
                            ? "the protocol uses the column " + name
                                    + ", and there is no such column. Add it, with each person's value."
                            : "there are two columns named " + name
                                    + ", so it is not clear which to use. Rename or delete one."));
        }
        Map<ParticipantId, List<String>> cells = new LinkedHashMap<>();
        people.forEach(person -> cells.put(
                person,
                table.cells(person, column.name()).stream()
                        .filter(cell -> !plan.isMissing(column, cell))
                        .toList()));
        Map<String, String> spellings = table.people().stream()
                .flatMap(person -> table.cells(person, column.name()).stream())
                .collect(Collectors.toMap(
                        ParticipantColumn::meaning,
                        cell -> cell,
                        BinaryOperator.minBy(Comparator.comparingInt(String::length)
                                .thenComparing(cell -> !cell.equals(TypedText.plain(cell))))));
        Map<ParticipantId, String> values = new LinkedHashMap<>();
        Map<ParticipantId, String> unfit = new LinkedHashMap<>();
        List<String> warnings = new ArrayList<>();
        cells.forEach((person, typed) -> {
            if (typed.stream().map(ParticipantColumn::meaning).distinct().count() > 1) {
                warnings.add(ParticipantsFile.FILE + ": " + Words.quote(person.id())
                        + " is listed twice, with different values of " + name + ", so neither is used. Keep one row.");
            } else if (!typed.isEmpty()) {
                String cell = column.choices().contains(typed.get(0))
                        ? typed.get(0)
                        : requireNonNull(spellings.get(ParticipantColumn.meaning(typed.get(0))));
                column.fitted(cell).ifPresentOrElse(value -> values.put(person, value), () -> unfit.put(person, cell));
            }
        });
        if (!unfit.isEmpty()) {
            warnings.add(ParticipantsFile.FILE + ": " + name + " must be " + column.allowed() + ", so " + named(unfit)
                    + (unfit.size() == 1 ? " is" : " are") + " not used. Correct the table, or the protocol.");
        }
        return new ParticipantValues(values, warnings);
    }

    /** For a covariate: also names what is no number, and what lies so far from the rest that it is likely a code or a slip. */
    ParticipantValues asNumbers(ParticipantColumn column) {
        Map<ParticipantId, String> words = select(cell -> Double.isNaN(TypedText.number(cell)));
        Set<Double> wild = column.range().isPresent()
                ? Set.of()
                : WildValues.among(values.values().stream()
                        .mapToDouble(TypedText::number)
                        .filter(Double::isFinite)
                        .toArray());
        Map<ParticipantId, String> far = select(cell -> wild.contains(TypedText.number(cell)));
        List<String> all = new ArrayList<>(warnings);
        String where = ParticipantsFile.FILE + ": under " + Words.quote(column.name()) + ", ";
        if (!words.isEmpty()) {
            all.add(where + named(words)
                    + (words.size() == 1 ? " is not a number, and is" : " are not numbers, and are")
                    + " not used. Write the number alone.");
        }
        if (!far.isEmpty()) {
            all.add(where + named(far) + (far.size() == 1 ? " lies" : " lie")
                    + " far from everyone else's, and the tests use what stands there. Correct a slip, and list a code for no value in the protocol, as in \"missing: ["
                    + far.values().iterator().next() + "]\".");
        }
        return new ParticipantValues(values, all);
    }

    private Map<ParticipantId, String> select(Predicate<String> wanted) {
        Map<ParticipantId, String> selected = new LinkedHashMap<>(values);
        selected.values().removeIf(wanted.negate());
        return selected;
    }

    private static String named(Map<ParticipantId, String> cells) {
        return Words.list(
                cells.entrySet().stream()
                        .map(cell -> Words.quote(cell.getValue()) + " of "
                                + cell.getKey().id())
                        .toList(),
                MOST_NAMED);
    }
}
