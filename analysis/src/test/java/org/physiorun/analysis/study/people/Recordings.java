package org.physiorun.analysis.study.people;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.analysis.study.storage.BeatsFile;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.RunsInProgress;
import org.physiorun.analysis.study.storage.Study;

/** Stands in for the recorder, which lives in another module: a run is admitted and saved as usual, and has one block. */
public final class Recordings {
    public static final String PROTOCOL = """
            format: 1
            name: life
            channels: [ecg]
            sessions: [before, after]
            assign: {group: [paced, control]}
            steps: [{block: rest, duration: 10 s}]
            analysis: {indices: [mean_hr]}
            """;

    private Recordings() {}

    public static RunInfo admit(Study study, String subject, String session, RunInfo.Origin origin) {
        return new Enrolment(study)
                .admit(List.of(new Enrolment.Request(
                        new ParticipantId(subject), session, origin, 1, Map.of(), OptionalInt.empty())))
                .get(0);
    }

    /** Its beats are a function of the run's key, so that a test can tell whether they are still the run's. */
    public static Run save(Study study, RunInfo admitted, boolean whole) {
        RunInfo info = admitted.begun("test", Instant.EPOCH)
                .ended(whole ? RunInfo.Ending.FINISHED : RunInfo.Ending.STOPPED, List.of(), Map.of());
        List<Event> events = List.of(
                Event.at(0, Event.BLOCK, "rest", "").lasting(10).withStatus(whole ? Event.COMPLETE : Event.INCOMPLETE));
        return study.transaction(transaction -> {
            Run run = Run.next(study, transaction, study.runsOf(info.subject()), info, events);
            BeatsFile.write(transaction.stage(run.beats("")), new JsonSidecar(), new Beats(List.of(new double[] {
                0, interval(info.id())
            })));
            run.write(transaction);
            RunsInProgress.remove(study, info.id(), transaction);
            study.enrol(List.of(run), transaction);
            return run;
        });
    }

    public static double interval(String runKey) {
        return 0.5 + Math.floorMod(runKey.hashCode(), 1_000_000) / 1e6;
    }
}
