package org.physiorun.analysis.group.cohort;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.ParticipantsFile;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.model.people.ParticipantColumn;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.TypedText;
import org.physiorun.protocols.support.Words;

/**
 * Each participant's group by one column of participants.tsv.
 *
 * @param values what the column says, with one spelling for cells that mean the same
 * @param leftOut why somebody is in no group, for each who is not
 * @param warnings what the user should put right
 */
public record ParticipantGroups(
        Map<ParticipantId, String> values, Map<ParticipantId, String> leftOut, List<String> warnings) {
    private static final int MOST_NAMED = 6;

    /** A fault in the column costs only the tests that need it. */
    public static ParticipantGroups of(Study study, String column, List<ParticipantId> people) {
        ParticipantColumn declared = study.participantColumn(column);
        Map<ParticipantId, String> values = new LinkedHashMap<>();
        List<String> warnings = new ArrayList<>();
        try {
            ParticipantValues read = ParticipantValues.of(
                    ParticipantsFile.read(study), declared, study.protocol().people(), people);
            values.putAll(read.values());
            warnings.addAll(read.warnings());
        } catch (BadInput fault) {
            return ofNobody(
                    values,
                    people,
                    "the column " + Words.quote(column) + " of participants.tsv cannot be used",
                    fault.getMessage());
        }
        Map<String, List<ParticipantId>> groups = values.keySet().stream()
                .collect(Collectors.groupingBy(
                        person -> requireNonNull(values.get(person)), TreeMap::new, Collectors.toList()));
        List<String> alone = groups.keySet().stream()
                .filter(group -> requireNonNull(groups.get(group)).size() == 1)
                .toList();
        boolean numeric = groups.keySet().stream().allMatch(group -> Double.isFinite(TypedText.number(group)));
        if (groups.size() > 2
                && declared.choices().isEmpty()
                && (numeric
                        ? 2 * alone.size() >= groups.size() || groups.size() > MOST_NAMED
                        : groups.size() - alone.size() < 1)) {
            return ofNobody(
                    values,
                    people,
                    Words.quote(column) + " has too many different values to make groups",
                    "participants.tsv: " + Words.quote(column) + " has " + groups.size() + " different values among "
                            + Words.count(values.size(), "person") + ", such as " + named(groups, groups.keySet())
                            + ", so it makes no groups. Add a column with a few named ranges, such as \"under 25\" and \"25 or over\".");
        }
        Map<ParticipantId, String> leftOut = new LinkedHashMap<>();
        people.stream()
                .filter(person -> !values.containsKey(person))
                .forEach(person -> leftOut.put(person, "participants.tsv gives no " + column));

        if (groups.size() > 2 && !alone.isEmpty()) {
            alone.forEach(group -> leftOut.put(
                    requireNonNull(groups.get(group)).get(0),
                    "nobody else has the " + column + " " + Words.quote(group)));
            warnings.add("participants.tsv: under " + Words.quote(column) + ", only one person has "
                    + named(groups, alone) + ". A group of one is left out of the tests; correct it if it is a slip.");
        }
        for (String letter : groups.keySet()) {
            groups.keySet().stream()
                    .filter(word -> letter.length() == 1
                            && word.length() > 2
                            && word.regionMatches(true, 0, letter, 0, 1)
                            && !numeric
                            && !alone.contains(word)
                            && !alone.contains(letter))
                    .forEach(word -> warnings.add("participants.tsv: under " + Words.quote(column) + ", "
                            + named(groups, List.of(letter, word))
                            + " are tested as two groups. If they are one, write them alike."));
        }
        return new ParticipantGroups(values, leftOut, warnings);
    }

    private static ParticipantGroups ofNobody(
            Map<ParticipantId, String> values, List<ParticipantId> people, String reason, String warning) {
        return new ParticipantGroups(
                values,
                people.stream().collect(Collectors.toMap(person -> person, person -> reason)),
                List.of(warning));
    }

    private static String named(Map<String, List<ParticipantId>> groups, Collection<String> values) {
        return Words.list(values.stream()
                .limit(MOST_NAMED)
                .map(value -> Words.quote(value) + " ("
                        + requireNonNull(groups.get(value)).stream()
                                .limit(MOST_NAMED)
                                .map(ParticipantId::id)
                                .collect(Collectors.joining(", "))
                        + ")")
                .toList());
    }

    public Optional<String> groupOf(ParticipantId person) {
        return Optional.ofNullable(values.get(person)).filter(value -> !leftOut.containsKey(person));
    }
}
