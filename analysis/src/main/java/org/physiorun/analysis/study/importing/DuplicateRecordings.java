package org.physiorun.analysis.study.importing;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.RecordingFingerprint;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** Finds a recording that was imported for more than one person. */
public final class DuplicateRecordings {
    static final String KEY = "Fingerprint";
    private static final int LEAST_SHARED = 2;

    private final Map<String, Set<Entry>> byHash = new HashMap<>();
    private final Map<List<ParticipantId>, String> warnings = new LinkedHashMap<>();

    private record Entry(ParticipantId subject, String file) {}

    public DuplicateRecordings() {}

    /** One warning for each two people who share one. */
    public static List<String> among(List<Run> runs) {
        return of(runs).warnings();
    }

    static DuplicateRecordings of(List<Run> runs) {
        DuplicateRecordings found = new DuplicateRecordings();
        runs.forEach(run -> found.add(run, run.subject()));
        return found;
    }

    /** Takes in a run's imported files, as this person's.  */
    public void add(Run run, ParticipantId subject) {
        for (Path path : run.info().origin() == RunInfo.Origin.IMPORTED || run.sentMarkers()
                ? run.sidecars()
                : List.<Path>of()) {
            try {
                JsonSidecar sidecar = JsonSidecar.read(path);
                if (sidecar.has(KEY)) {
                    add(subject, sidecar.text("SourceFile"), new RecordingFingerprint(sidecar.texts(KEY)));
                } else if (sidecar.has("SourceFile")) {
                    add(subject, sidecar.text("SourceFile"), Run.recording(path));
                }
            } catch (BadInput damaged) {
                // The analysis names a damaged file.
            }
        }
    }

    void add(ParticipantId subject, String file, Recording recording) {
        recording.signals().values().forEach(signal -> add(subject, file, RecordingFingerprint.of(signal)));
        recording.beats().ifPresent(beats -> add(subject, file, RecordingFingerprint.of(beats)));
    }

    private void add(ParticipantId subject, String file, RecordingFingerprint fingerprint) {
        Map<Entry, Integer> shared = new LinkedHashMap<>();
        for (String hash : fingerprint.hashes()) {
            Set<Entry> others = byHash.computeIfAbsent(hash, key -> new LinkedHashSet<>());
            others.stream()
                    .filter(other -> !other.subject.isSame(subject))
                    .forEach(other -> shared.merge(other, 1, Integer::sum));
            others.add(new Entry(subject, file));
        }
        shared.entrySet().stream()
                .filter(other -> other.getValue() >= LEAST_SHARED)
                .map(Map.Entry::getKey)
                .findFirst()
                .ifPresent(other -> warnings.putIfAbsent(
                        Stream.of(other.subject, subject)
                                .sorted(ParticipantId.ORDER)
                                .toList(),
                        Words.quote(other.subject.id()) + " and " + Words.quote(subject.id())
                                + " have the same recording, whole or in part ("
                                + (other.file.equals(file)
                                        ? Words.quote(file)
                                        : Words.quote(other.file) + " and " + Words.quote(file))
                                + "), so one person counts twice. Check whose it is, and exclude the other's."));
    }

    public List<String> warnings() {
        return List.copyOf(warnings.values());
    }
}
