package org.physiorun.analysis.group;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.physiorun.analysis.group.cohort.ParticipantResults;
import org.physiorun.analysis.run.BlockValue;
import org.physiorun.protocols.model.people.ParticipantColumn;

/**
 * Who was enrolled, and what became of them. Simulated people beside real ones are not counted.
 *
 * @param arms one for each assigned group, and one without a name for those who have none
 */
public record ParticipantFlow(int withdrawn, List<Arm> arms) {
    /** Analysed are those in the main test or, where none is planned, those with a value that counts. */
    public record Arm(String group, int people, int analysed) {}

    static ParticipantFlow of(StudyResults results) {
        Set<String> leftOut = results.outcomes().stream()
                .limit(1)
                .flatMap(outcome -> outcome.leftOut().stream())
                .map(left -> left.subject().key())
                .collect(Collectors.toSet());
        Optional<ParticipantColumn> assigned = results.protocol().people().assigned();
        Map<String, List<ParticipantResults>> groups = new LinkedHashMap<>();
        assigned.ifPresent(column -> column.choices().forEach(group -> groups.put(group, new ArrayList<>())));
        results.cohort().participants().stream()
                .filter(person ->
                        results.simulated() || !person.runs().get(0).run().isSimulated())
                .forEach(person -> groups.computeIfAbsent(
                                assigned.map(column -> person.groups().getOrDefault(column.name(), ""))
                                        .orElse(""),
                                key -> new ArrayList<>())
                        .add(person));
        return new ParticipantFlow(
                results.log().withdrawnPeople().size(),
                groups.entrySet().stream()
                        .map(group -> new Arm(group.getKey(), group.getValue().size(), (int) group.getValue().stream()
                                .filter(person ->
                                        !leftOut.contains(person.subject().key())
                                                && person.runs().stream()
                                                        .flatMap(run -> run.values().stream())
                                                        .anyMatch(BlockValue::included))
                                .count()))
                        .toList());
    }

    public int enrolled() {
        return withdrawn + arms.stream().mapToInt(Arm::people).sum();
    }

    public int analysed() {
        return arms.stream().mapToInt(Arm::analysed).sum();
    }
}
