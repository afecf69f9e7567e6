package org.physiorun.runner.setup;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.physiorun.analysis.study.people.Enrolment;
import org.physiorun.analysis.study.people.InterruptedRun;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.runner.engine.RunEquipment;
import org.physiorun.runner.engine.RunExecution;
import org.physiorun.runner.time.Clock;
import org.physiorun.runner.time.RealClock;
import org.physiorun.runner.time.VirtualClock;

/**
 * What the user asked of a run, before anything is opened.
 *
 * @param subject empty until it has been typed
 * @param markers a port, or empty
 * @param session empty for the one that is due
 * @param details cells for the person's row of participants.tsv
 * @param enrolment the row of a counterbalanced order, where it is not simply the next
 * @param resume whether to go on with the person's interrupted run
 * @param startAtOnce whether the window begins as soon as its checks pass
 */
public record RunRequest(
        String subject,
        List<String> devices,
        String markers,
        double speed,
        long seed,
        OptionalInt enrolment,
        boolean attended,
        boolean rehearsal,
        String session,
        Map<String, String> details,
        boolean resume,
        boolean startAtOnce) {
    public RunRequest(
            String subject,
            List<String> devices,
            String markers,
            double speed,
            long seed,
            OptionalInt enrolment,
            boolean attended) {
        this(subject, devices, markers, speed, seed, enrolment, attended, false, "", Map.of(), false, false);
    }

    public static long newSeed() {
        return new SplittableRandom().nextInt(1_000_000_000);
    }

    /** With the devices that this bench used last. */
    public static RunRequest usual() {
        UserSettings settings = UserSettings.load();
        return new RunRequest("", settings.devices(), settings.markers(), 1, newSeed(), OptionalInt.empty(), true);
    }

    public static RunRequest rehearsal(double speed) {
        return new RunRequest(
                "rehearsal",
                List.of("sim"),
                "",
                speed,
                newSeed(),
                OptionalInt.empty(),
                true,
                true,
                "",
                Map.of(),
                false,
                false);
    }

    public RunRequest with(List<String> specs, String markerPort) {
        return new RunRequest(
                subject,
                specs,
                markerPort,
                speed,
                seed,
                enrolment,
                attended,
                rehearsal,
                session,
                details,
                resume,
                startAtOnce);
    }

    public RunRequest of(String id, String visit, Map<String, String> cells) {
        return new RunRequest(
                id, devices, markers, speed, seed, enrolment, attended, rehearsal, visit, cells, resume, startAtOnce);
    }

    public RunRequest resuming(boolean goOn) {
        return new RunRequest(
                subject,
                devices,
                markers,
                speed,
                seed,
                enrolment,
                attended,
                rehearsal,
                session,
                details,
                goOn,
                startAtOnce);
    }

    /** In that run's session, and with its seed, so that a simulated person is the same one. */
    public RunRequest resuming(Run run) {
        return new RunRequest(
                subject,
                devices,
                markers,
                speed,
                run.info().seed(),
                enrolment,
                attended,
                rehearsal,
                run.session(),
                details,
                true,
                startAtOnce);
    }

    public String sessionIn(Study study, List<Run> runs, ParticipantId who, RunInfo.Origin origin) {
        return session.isBlank()
                ? new Enrolment(study).dueSession(runs, who, origin)
                : study.protocol().people().session(session);
    }

    public Clock newClock() {
        return Double.isInfinite(speed) ? new VirtualClock() : new RealClock(speed);
    }

    public RunExecution execution(Study study, ParticipantId who, RunEquipment equipment) {
        Enrolment.Request request = new Enrolment.Request(
                who,
                sessionIn(study, study.runsOf(who), who, equipment.origin()),
                equipment.origin(),
                seed,
                details,
                enrolment);
        if (resume) {
            Map.Entry<RunInfo, InterruptedRun> part = new Enrolment(study).admitAgain(request);
            return new RunExecution(study, part.getKey(), Optional.of(part.getValue()), attended, equipment);
        }
        return new RunExecution(
                study, new Enrolment(study).admit(List.of(request)).get(0), attended, equipment);
    }
}
