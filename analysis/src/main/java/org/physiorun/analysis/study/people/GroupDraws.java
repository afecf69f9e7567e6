package org.physiorun.analysis.study.people;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.ParticipantsFile;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.FileTransaction;
import org.physiorun.protocols.model.people.ParticipantColumn;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** Gives each person who is admitted their group. Simulated and replayed tries have a list of their own, and change nobody real. */
final class GroupDraws {
    private final People people;
    private final Study study;
    private final Map<ParticipantId, Map<String, String>> cells = new LinkedHashMap<>();
    private Optional<StudySeed> drawnFrom = Optional.empty();

    GroupDraws(People people) {
        this.people = people;
        this.study = people.study();
    }

    /** That of their row or, where the row has lost it, that of their last run. Only somebody who has neither is drawn. */
    String groupOf(
            ParticipantId subject,
            String key,
            ParticipantColumn column,
            String session,
            RunInfo.Origin origin,
            List<RunInfo> inProgress) {
        boolean real = origin == RunInfo.Origin.RECORDED;
        List<RunInfo> earlier = Stream.concat(
                        people.find(subject).stream()
                                .flatMap(person -> person.runs().stream())
                                .map(Run::info),
                        inProgress.stream())
                .toList();
        Optional<String> known = study.protocol()
                .people()
                .valueOf(column, people.table().detailsOf(subject))
                .or(() -> earlier.stream()
                        .filter(run -> !(real && run.isTry()))
                        .map(run -> run.visit().group())
                        .filter(group -> !group.isEmpty())
                        .reduce((first, later) -> later));
        if (known.isPresent()) {
            return column.fitted(known.get())
                    .orElseThrow(() -> new BadInput(ParticipantsFile.FILE + ": the " + column.name() + " of "
                            + Words.quote(subject.id()) + " is " + Words.quote(known.get()) + ", and must be "
                            + column.allowed() + ". Correct the table."));
        }
        BenchAllocation bench = BenchAllocation.of(study);
        if (bench.isBench()
                && !session.equals(study.protocol().people().sessionsOrOne().get(0))) {
            throw new BadInput(Words.quote(subject.id()) + " has no " + column.name()
                    + " at this bench, and is not drawn a second time. Check the ID or, if their first visit was elsewhere, enter their "
                    + column.name() + ".");
        }
        StudySeed list = drawnFrom.orElseGet(() -> StudySeed.of(study));
        String group = column.choices()
                .get(new PermutedBlocks(
                                real ? list.seed() : ~list.seed(),
                                column.choices().size())
                        .groupAt(bench, real ? list.drawn() : list.tried()));
        drawnFrom = Optional.of(real ? list.afterDraw() : list.afterTry(key, group));
        if (real || earlier.stream().allMatch(RunInfo::isTry)) {
            cells.put(subject, Map.of(column.name(), group));
        }
        return group;
    }

    /** The run keeps its group too, so a spreadsheet that holds the table does not stop a recording. */
    void stage(FileTransaction transaction) throws IOException {
        if (drawnFrom.isPresent()) {
            drawnFrom.get().write(study, transaction);
            cells.forEach(people.table()::set);
            people.table().stageEnrolments(transaction);
        }
    }
}
