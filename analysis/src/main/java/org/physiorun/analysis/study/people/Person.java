package org.physiorun.analysis.study.people;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.physiorun.analysis.study.storage.DamagedRun;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;

/**
 * One participant, with all the runs that the study has under their ID.
 *
 * @param keys usually one; several where a merge has joined two people, or their runs were stored without a key
 * @param formerIds those that they were renamed from
 * @param details their filled cells in participants.tsv
 */
public record Person(
        ParticipantId id,
        Set<String> keys,
        List<Run> runs,
        List<DamagedRun> damaged,
        List<ParticipantId> formerIds,
        Map<String, String> details) {

    public boolean hasRuns() {
        return !runs.isEmpty() || !damaged.isEmpty();
    }

    /** Whether they have a run that was not simulated. */
    public boolean isReal() {
        return runs.stream().anyMatch(run -> !run.isSimulated());
    }

    /** Whether they have runs, and each was simulated or replayed. */
    public boolean hasOnlyTries() {
        return !runs.isEmpty()
                && damaged.isEmpty()
                && runs.stream().allMatch(run -> run.info().isTry());
    }

    /**
     * The keys by which other studies know them. A try says nothing of who a real person is: its folder may
     * have been copied to several benches, at each of which somebody else was then given the ID.
     */
    public Set<String> identity() {
        Set<String> identity = new LinkedHashSet<>(keys);
        int most = runs.stream()
                .mapToInt(run -> run.info().origin().evidence())
                .max()
                .orElse(0);
        identity.removeAll(keysOfRuns(evidence -> evidence < most));
        identity.addAll(keysOfRuns(evidence -> evidence == most));
        return identity;
    }

    List<String> keysOfRuns(IntPredicate evidence) {
        return runs.stream()
                .filter(run -> evidence.test(run.info().origin().evidence()))
                .map(run -> run.info().personKey())
                .toList();
    }

    public List<Run> runsIn(String session) {
        return runs.stream().filter(run -> run.session().equals(session)).toList();
    }

    /** Their ID, and then their former ones. */
    public Stream<ParticipantId> ids() {
        return Stream.concat(Stream.of(id), formerIds.stream());
    }
}
