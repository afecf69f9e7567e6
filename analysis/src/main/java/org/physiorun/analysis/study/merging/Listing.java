package org.physiorun.analysis.study.merging;

import java.util.List;
import org.physiorun.analysis.study.people.Person;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;

/** One person as one source has them, with those of their runs that take part in the merge. */
final class Listing {
    private final MergeSource source;
    private final Person person;
    private final List<Run> runs;

    Listing(MergeSource source, Person person, List<Run> runs) {
        this.source = source;
        this.person = person;
        this.runs = runs;
    }

    MergeSource source() {
        return source;
    }

    Person person() {
        return person;
    }

    ParticipantId id() {
        return person.id();
    }

    List<Run> runs() {
        return runs;
    }

    boolean isInStudy() {
        return source.isStudy();
    }
}
