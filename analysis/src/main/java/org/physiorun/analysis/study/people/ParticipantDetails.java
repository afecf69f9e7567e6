package org.physiorun.analysis.study.people;

import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.physiorun.analysis.study.storage.Keys;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.model.people.PeoplePlan;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** Edits a person's row of participants.tsv. */
public final class ParticipantDetails {
    private ParticipantDetails() {}

    /** Somebody who has no row yet gets one. */
    public static void set(Study study, ParticipantId subject, Map<String, String> typed, String reason) {
        set(study, people -> subject, typed, reason);
    }

    /** For somebody who was read earlier, under whichever ID they have now. */
    public static void set(Study study, Person person, Map<String, String> typed, String reason) {
        set(study, people -> people.current(person).id(), typed, reason);
    }

    private static void set(
            Study study, Function<People, ParticipantId> who, Map<String, String> typed, String reason) {
        Map<String, String> values = new Enrolment(study).checked(typed);
        study.slowTransaction(transaction -> {
            PeopleChange change = new PeopleChange(People.of(study), transaction);
            ParticipantId subject = who.apply(change.people());
            change.people().requireNotWithdrawn(subject);
            set(
                    change,
                    subject,
                    change.people()
                            .find(subject)
                            .map(Person::keys)
                            .filter(keys -> !keys.isEmpty())
                            .orElseGet(() -> Set.of(Keys.fresh())),
                    values,
                    reason);
            change.stage();
            return subject;
        });
    }

    /** An assigned group changes only with a reason. */
    static void set(
            PeopleChange change, ParticipantId subject, Set<String> keys, Map<String, String> values, String reason) {
        PeoplePlan plan = change.people().study().protocol().people();
        plan.assigned()
                .filter(column -> reason.isBlank() && values.containsKey(column.name()))
                .ifPresent(column -> plan.valueOf(
                                column, change.people().table().detailsOf(subject))
                        .filter(group -> !group.equals(values.get(column.name())))
                        .ifPresent(group -> {
                            throw new BadInput("The " + column.name() + " of " + Words.quote(subject.id())
                                    + " is already " + Words.quote(group)
                                    + ". To change an assignment, give a reason, which the report shows.");
                        }));
        values.forEach((column, value) -> change.setDetail(subject, keys, column, value, reason));
    }
}
