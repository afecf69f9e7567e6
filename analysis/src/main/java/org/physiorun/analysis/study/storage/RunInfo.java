package org.physiorun.analysis.study.storage;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.protocols.model.people.Visit;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/**
 * How a run came to be.
 *
 * @param id tells this run from every other, in any study
 * @param personKey tells its person from every other, whatever their ID; empty in a file that was stored without one
 * @param enrolment the person's place among those recorded, from 1, which picks a counterbalanced order; 0 for an import
 * @param started the wall-clock time in ISO 8601, or empty for an import
 * @param notes what a reader of the results should know
 * @param timing measured errors, in ms, by name
 * @param continuations its parts after the first
 */
public record RunInfo(
        String id,
        String personKey,
        ParticipantId subject,
        Visit visit,
        Origin origin,
        String protocolSha256,
        long seed,
        int enrolment,
        String device,
        String version,
        String started,
        Ending ending,
        List<String> notes,
        Map<String, Double> timing,
        List<Continuation> continuations) {

    /**
     * A later part of a run that was interrupted and resumed.
     *
     * @param id that of its journal
     * @param onset where it starts on the run's clock, in seconds
     * @param breakSeconds how long the run had been interrupted
     * @param notesBefore how many of the run's notes are of earlier parts
     */
    public record Continuation(String id, double onset, double breakSeconds, String device, int notesBefore) {}

    public enum Origin {
        RECORDED,
        SIMULATED,
        REPLAYED,
        IMPORTED;

        /** How much a run says of who its person is: a simulated one least, and a replayed one less than a real one. */
        public int evidence() {
            return switch (this) {
                case SIMULATED -> 0;
                case REPLAYED -> 1;
                case RECORDED, IMPORTED -> 2;
            };
        }
    }

    public enum Ending {
        /** It came to the end of its protocol. */
        FINISHED,
        /** Somebody, or a fault, ended it early. */
        STOPPED,
        /** The program died, and the run was recovered from its journal. */
        INTERRUPTED
    }

    /** Whether its signals are nobody's, because they were simulated or replayed. */
    public boolean isTry() {
        return origin == Origin.SIMULATED || origin == Origin.REPLAYED;
    }

    public RunInfo ended(Ending how, List<String> allNotes, Map<String, Double> errors) {
        return new RunInfo(
                id,
                personKey,
                subject,
                visit,
                origin,
                protocolSha256,
                seed,
                enrolment,
                device,
                version,
                started,
                how,
                allNotes,
                errors,
                continuations);
    }

    public RunInfo of(ParticipantId person, String session) {
        return new RunInfo(
                id,
                personKey,
                person,
                visit.in(session),
                origin,
                protocolSha256,
                seed,
                enrolment,
                device,
                version,
                started,
                ending,
                notes,
                timing,
                continuations);
    }

    /** The run with a further part. It has ended as that part has, and has the notes and the worst timing of both. */
    public RunInfo continued(Continuation continuation, RunInfo part) {
        Map<String, Double> errors = new HashMap<>(timing);
        part.timing.forEach((name, ms) -> errors.merge(name, ms, Math::max));
        return new RunInfo(
                id,
                personKey,
                subject,
                visit,
                origin,
                protocolSha256,
                seed,
                enrolment,
                device,
                version,
                started,
                part.ending,
                Stream.of(
                                notes,
                                List.of("The run was resumed after a break of "
                                        + Words.duration(Duration.ofSeconds((long) continuation.breakSeconds)) + "."),
                                part.notes)
                        .flatMap(List::stream)
                        .toList(),
                errors,
                Stream.concat(continuations.stream(), Stream.of(continuation)).toList());
    }

    /** What to tell whoever has just recorded it. Of a resumed run, that is not what ended the earlier parts. */
    public List<String> notesOfLastPart() {
        return notesOfPart(continuations.size());
    }

    /** The parts count from 0. */
    List<String> notesOfPart(int part) {
        return notes.stream()
                .limit(part < continuations.size() ? continuations.get(part).notesBefore : notes.size())
                .skip(part == 0 ? 0 : continuations.get(part - 1).notesBefore)
                .toList();
    }

    /** What is known of a run before it begins. */
    public static RunInfo planned(
            String personKey,
            ParticipantId subject,
            Visit visit,
            Origin origin,
            String protocolSha256,
            long seed,
            int enrolment) {
        return new RunInfo(
                UUID.randomUUID().toString(),
                personKey,
                subject,
                visit,
                origin,
                protocolSha256,
                seed,
                enrolment,
                origin == Origin.IMPORTED ? "import" : "",
                ProgramVersion.NUMBER,
                "",
                origin == Origin.IMPORTED ? Ending.FINISHED : Ending.INTERRUPTED,
                List.of(),
                Map.of(),
                List.of());
    }

    public RunInfo begun(String devices, Instant start) {
        return new RunInfo(
                id,
                personKey,
                subject,
                visit,
                origin,
                protocolSha256,
                seed,
                enrolment,
                devices,
                version,
                start.toString(),
                ending,
                notes,
                timing,
                continuations);
    }

    public RunInfo withPersonKey(String key) {
        return new RunInfo(
                id,
                key,
                subject,
                visit,
                origin,
                protocolSha256,
                seed,
                enrolment,
                device,
                version,
                started,
                ending,
                notes,
                timing,
                continuations);
    }

    public JsonSidecar describe(JsonSidecar sidecar) {
        JsonSidecar errors = new JsonSidecar();
        new TreeMap<>(timing).forEach(errors::put);
        if (!personKey.isEmpty()) {
            sidecar.put("PersonKey", personKey);
        }
        if (!visit.session().isEmpty()) {
            sidecar.put("Session", visit.session());
        }
        if (!visit.group().isEmpty()) {
            sidecar.put("Group", visit.group());
        }
        if (!continuations.isEmpty()) {
            sidecar.putAll(
                    "Continuations",
                    continuations.stream()
                            .map(part -> new JsonSidecar()
                                    .put("Id", part.id)
                                    .put("Onset", part.onset)
                                    .put("Break", part.breakSeconds)
                                    .put("Device", part.device)
                                    .put("NotesBefore", part.notesBefore))
                            .toList());
        }
        return sidecar.put("PhysiorunFormat", Study.FORMAT)
                .put("RunId", id)
                .put("Subject", subject.id())
                .put("Origin", origin.name().toLowerCase(Locale.ROOT))
                .put("ProtocolSha256", protocolSha256)
                .put("Seed", Long.toString(seed))
                .put("Enrolment", enrolment)
                .put("Device", device)
                .put("PhysiorunVersion", version)
                .put("Started", started)
                .put("Ending", ending.name().toLowerCase(Locale.ROOT))
                .putTexts("Notes", notes)
                .put("TimingMs", errors);
    }

    public static RunInfo read(Path file, JsonSidecar sidecar) {
        Study.requireKnownFormat(file, sidecar);
        JsonSidecar errors = sidecar.object("TimingMs");
        String seed = sidecar.text("Seed");
        if (!seed.matches("-?\\d{1,18}")) {
            throw BadInput.in(file, "\"Seed\" is not a whole number. Restore the file from a copy.");
        }
        return new RunInfo(
                sidecar.text("RunId"),
                sidecar.optionalText("PersonKey").orElse(""),
                new ParticipantId(sidecar.text("Subject")),
                new Visit(
                        sidecar.optionalText("Session").orElse(""),
                        sidecar.optionalText("Group").orElse("")),
                sidecar.choice("Origin", Origin.class),
                sidecar.text("ProtocolSha256"),
                Long.parseLong(seed),
                (int) sidecar.number("Enrolment"),
                sidecar.text("Device"),
                sidecar.text("PhysiorunVersion"),
                sidecar.text("Started"),
                sidecar.choice("Ending", Ending.class),
                sidecar.texts("Notes"),
                errors.keys().stream().collect(Collectors.toUnmodifiableMap(key -> key, errors::number)),
                sidecar.objects("Continuations").stream()
                        .map(part -> new Continuation(
                                part.text("Id"), part.number("Onset"), part.number("Break"), part.text("Device"), (int)
                                        part.number("NotesBefore")))
                        .toList());
    }
}
