package org.physiorun.protocols.model.people;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Spelling;
import org.physiorun.protocols.support.Words;

/**
 * How people go through a study.
 *
 * @param sessions the visits, in order
 * @param assigned the column that is drawn at random, with its groups as the choices
 * @param asked the columns that are asked for at enrolment
 * @param missing the study's own codes for no value
 */
public record PeoplePlan(
        List<String> sessions,
        Optional<ParticipantColumn> assigned,
        List<ParticipantColumn> asked,
        List<String> missing) {
    public static final String SESSION = "session";
    public static final PeoplePlan NONE = new PeoplePlan(List.of(), Optional.empty(), List.of(), List.of());

    /** How R, Python, Excel (in several languages), SPSS and SAS write that there is no value. */
    private static final Pattern NO_VALUE =
            Pattern.compile("|n/?a|n\\.a\\.|<na>|nan|null|[-.\u2014]|#(n/a|nv|n/d|n/b)|#[\\p{L}/0¡¿ ]+[!?]");

    /** Whether a cell stands for no value. A choice that the column declares never does. */
    public boolean isMissing(ParticipantColumn column, String cell) {
        String meaning = ParticipantColumn.meaning(cell);
        return column.choices().stream().map(ParticipantColumn::meaning).noneMatch(meaning::equals)
                && (NO_VALUE.matcher(meaning).matches() || isMissingCode(cell));
    }

    /** What somebody's details say in a column, in the protocol's spelling if it has one. */
    public Optional<String> valueOf(ParticipantColumn column, Map<String, String> details) {
        return Optional.ofNullable(details.get(column.name()))
                .filter(cell -> !isMissing(column, cell))
                .map(cell -> column.fitted(cell).orElse(cell));
    }

    public boolean isMissingCode(String cell) {
        return missing.stream().map(ParticipantColumn::meaning).anyMatch(ParticipantColumn.meaning(cell)::equals);
    }

    /** What somebody is entering in a column, as it is stored. Where the column has set values, a mark for no value leaves it empty. */
    public String checked(ParticipantColumn column, String typed) {
        return !column.allowed().isEmpty() && isMissing(column, typed) ? "" : column.checked(typed);
    }

    /** A study without sessions has one, with no name. */
    public List<String> sessionsOrOne() {
        return sessions.isEmpty() ? List.of("") : sessions;
    }

    /** Every session of every group. */
    public List<Visit> visits() {
        return sessionsOrOne().stream()
                .flatMap(session -> assigned.map(ParticipantColumn::choices).orElse(List.of("")).stream()
                        .map(group -> new Visit(session, group)))
                .toList();
    }

    /** A visit as the levels that a step can depend on. */
    public Map<String, String> levels(Visit visit) {
        return assigned.map(column -> Map.of(SESSION, visit.session(), column.name(), visit.group()))
                .orElse(Map.of(SESSION, visit.session()));
    }

    /** A session as it was typed, in the protocol's spelling. It is empty in a study without sessions, and only there. */
    public String session(String typed) {
        return sessionsOrOne().stream()
                .filter(typed.strip()::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new BadInput(
                        sessions.isEmpty()
                                ? "The protocol has no sessions. Leave the session out, or add \"sessions\" to code/protocol.yaml."
                                : typed.isBlank()
                                        ? "Say which session this is: " + String.join(" or ", sessions) + "."
                                        : "The protocol has no session " + Words.quote(typed) + ". "
                                                + Spelling.advice(typed, sessions)));
    }
}
