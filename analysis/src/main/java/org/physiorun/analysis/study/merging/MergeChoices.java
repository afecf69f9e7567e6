package org.physiorun.analysis.study.merging;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/**
 * The user's answers to what cannot be known from the files.
 *
 * @param renamed the ID that a person of the benches is to have here
 * @param same the IDs under which the study and the benches have one person
 * @param kept the people about whom the study is right, where a bench's correction conflicts with it
 * @param taken those about whom the bench is right
 * @param partly whether to take the people who have no problem, when others have
 * @param mayDelete whether a withdrawal at a bench may delete that person from the study
 */
public record MergeChoices(
        Map<ParticipantId, ParticipantId> renamed,
        Set<ParticipantId> same,
        Set<ParticipantId> kept,
        Set<ParticipantId> taken,
        boolean partly,
        boolean mayDelete) {
    public static final MergeChoices NONE = new MergeChoices(Map.of(), Set.of(), Set.of(), Set.of(), false);

    /** For a merge that nobody watches. It takes what has no problem, and deletes nothing. */
    public static final MergeChoices UNATTENDED = new MergeChoices(Map.of(), Set.of(), Set.of(), Set.of(), true, false);

    public MergeChoices(
            Map<ParticipantId, ParticipantId> renamed,
            Set<ParticipantId> same,
            Set<ParticipantId> kept,
            Set<ParticipantId> taken,
            boolean partly) {
        this(renamed, same, kept, taken, partly, true);
    }

    public MergeChoices {
        kept.stream()
                .filter(id -> taken.stream().anyMatch(id::isSame))
                .findFirst()
                .ifPresent(id -> {
                    throw new BadInput("Only one of the two can be right about " + Words.quote(id.id())
                            + ". Keep the study's version, or take the bench's.");
                });
    }

    Optional<ParticipantId> newId(ParticipantId id) {
        return renamed.entrySet().stream()
                .filter(entry -> entry.getKey().isSame(id))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    Stream<ParticipantId> named() {
        return Stream.of(renamed.keySet(), same, kept, taken).flatMap(Set::stream);
    }
}
