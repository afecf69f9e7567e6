package org.physiorun.analysis.study.people;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.physiorun.analysis.study.log.Change;
import org.physiorun.analysis.study.log.ChangeLog;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.ParticipantsFile;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.FileTransaction;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** Edits a person's row of participants.tsv. */
public final class ParticipantDetails {
    private ParticipantDetails() {}

    public static void set(Study study, ParticipantId subject, Map<String, String> typed, String reason) {
        Map<String, String> values = new Enrolment(study).checked(typed);
        study.transaction(transaction -> {
            People.of(study).requireNotWithdrawn(subject);
            return stage(study, subject, values, reason, transaction);
        });
    }

    /** Filling an empty cell is no change to log. False where all is as it was. */
    public static boolean stage(
            Study study, ParticipantId subject, Map<String, String> values, String reason, FileTransaction transaction)
            throws IOException {
        ParticipantsFile participants = ParticipantsFile.latest(study, transaction);
        Map<String, String> old = participants.detailsOf(subject);
        Map<String, String> news = new LinkedHashMap<>(values);
        news.entrySet().removeIf(cell -> cell.getValue().equals(old.getOrDefault(cell.getKey(), "")));
        for (Map.Entry<String, String> cell : news.entrySet()) {
            String before = old.get(cell.getKey());
            if (before != null) {
                if (reason.isBlank()
                        && study.protocol()
                                .people()
                                .assigned()
                                .filter(column -> column.name().equals(cell.getKey()))
                                .isPresent()) {
                    throw new BadInput("The " + cell.getKey() + " of " + Words.quote(subject.id()) + " is already "
                            + Words.quote(before)
                            + ". To change an assignment, give a reason, which the report shows.");
                }
                ChangeLog.add(
                        study,
                        Change.edit(
                                People.of(study).require(subject).keys(),
                                study.runsOf(subject),
                                subject,
                                cell.getKey(),
                                before,
                                cell.getValue(),
                                reason),
                        transaction);
            }
        }
        if (!news.isEmpty()) {
            participants.set(subject, news);
            participants.stage(transaction);
        }
        return !news.isEmpty();
    }
}
