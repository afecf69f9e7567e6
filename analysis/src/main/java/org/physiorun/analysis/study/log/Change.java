package org.physiorun.analysis.study.log;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;

/**
 * One line of a study's log.
 *
 * @param time in ISO 8601; of a withdrawal, only the day
 * @param subject the ID after the change
 * @param former the ID before it, where that was another
 * @param runs the ids of the runs concerned; of a withdrawal, its salt and then its digests
 */
public record Change(
        String time, Action action, String subject, String former, String what, String reason, List<String> runs) {
    public enum Action {
        RENAME,
        MOVE,
        CHOOSE,
        EXCLUDE,
        INCLUDE,
        EDIT,
        WITHDRAW
    }

    public static Change of(
            Action action, ParticipantId subject, String former, String what, String reason, List<Run> runs) {
        return new Change(
                Instant.now().truncatedTo(ChronoUnit.MILLIS).toString(),
                action,
                subject.id(),
                former,
                what,
                reason.strip().replaceAll("\\p{Cntrl}+", " "),
                runs.stream().map(run -> run.info().id()).toList());
    }

    public boolean concerns(Run run) {
        return runs.contains(run.info().id());
    }

    public String words() {
        return switch (action) {
            case RENAME -> former + " was renamed " + subject;
            case MOVE -> subject + ": " + what + (former.isEmpty() ? "" : " of " + former);
            case CHOOSE -> subject + ": " + what + " was chosen to count";
            case EXCLUDE -> subject + ": " + what + " was excluded";
            case INCLUDE -> subject + ": " + what + " was included again";
            case EDIT -> subject + ": changed " + what;
            case WITHDRAW -> "Somebody withdrew, and their data were deleted";
        };
    }
}
