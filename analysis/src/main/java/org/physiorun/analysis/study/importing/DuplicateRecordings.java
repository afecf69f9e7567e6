package org.physiorun.analysis.study.importing;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.RecordingFingerprint;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** Finds a recording that was imported more than once: for two people, for two visits, or whole for two blocks. */
public final class DuplicateRecordings {
    static final String KEY = "Fingerprint";
    private static final int LEAST_SHARED = 2;

    private final Map<String, Set<Entry>> byHash = new HashMap<>();
    private final Map<Set<String>, String> warnings = new LinkedHashMap<>();

    /** What a recording was taken for. The block is empty where it is not known. */
    record Use(ParticipantId subject, String session, String block, String file) {}

    private record Entry(Use use, RecordingFingerprint fingerprint) {}

    public DuplicateRecordings() {}

    /** One warning for each two people, visits or blocks that share one. */
    public static List<String> among(List<Run> runs) {
        return of(runs).warnings();
    }

    static DuplicateRecordings of(List<Run> runs) {
        DuplicateRecordings found = new DuplicateRecordings();
        runs.forEach(run -> found.add(run, run.subject()));
        return found;
    }

    /** Takes in a run's imported files, as this person's. */
    public void add(Run run, ParticipantId subject) {
        for (Path path : run.info().origin() == RunInfo.Origin.IMPORTED || run.sentMarkers()
                ? run.sidecars()
                : List.<Path>of()) {
            try {
                JsonSidecar sidecar = JsonSidecar.read(path);
                if (sidecar.has("SourceFile")) {
                    Use use = new Use(
                            subject, run.session(), ImportedFiles.blockOf(run, path), sidecar.text("SourceFile"));
                    if (sidecar.has(KEY)) {
                        add(use, new RecordingFingerprint(sidecar.texts(KEY)));
                    } else {
                        add(use, Run.recording(path));
                    }
                }
            } catch (BadInput damaged) {
                // The analysis names a damaged file.
            }
        }
    }

    void add(Use use, Recording recording) {
        recording.signals().values().forEach(signal -> add(use, RecordingFingerprint.of(signal)));
        recording.beats().ifPresent(beats -> add(use, RecordingFingerprint.of(beats)));
    }

    private void add(Use use, RecordingFingerprint fingerprint) {
        Map<Entry, Integer> shared = new LinkedHashMap<>();
        Entry own = new Entry(use, fingerprint);
        for (String hash : fingerprint.hashes()) {
            Set<Entry> others = byHash.computeIfAbsent(hash, key -> new LinkedHashSet<>());
            others.forEach(other -> shared.merge(other, 1, Integer::sum));
            others.add(own);
        }
        List<Entry> alike = shared.keySet().stream()
                .filter(other -> shared.getOrDefault(other, 0) >= LEAST_SHARED)
                .toList();
        alike.stream()
                .filter(other -> !other.use.subject.isSame(use.subject))
                .findFirst()
                .ifPresent(other -> warnOfPeople(other.use, use));
        alike.stream()
                .filter(other -> other.use.subject.isSame(use.subject))
                .forEach(other -> warnOfOnePerson(other, own));
    }

    private void warnOfPeople(Use first, Use second) {
        warnings.putIfAbsent(
                Set.of(first.subject.key(), second.subject.key()),
                Words.quote(first.subject.id()) + " and " + Words.quote(second.subject.id())
                        + " have the same recording, whole or in part (" + files(first, second)
                        + "), so one person counts twice. Check whose it is, and exclude the other's.");
    }

    /** Two blocks of one visit may well overlap, so there only the very same piece counts. */
    private void warnOfOnePerson(Entry earlier, Entry later) {
        Use first = earlier.use;
        Use second = later.use;
        String who = Words.quote(first.subject.id()) + " has the same recording";
        if (!first.session.equals(second.session)) {
            warnings.putIfAbsent(
                    Set.of(first.subject.key() + "\n" + first.session, first.subject.key() + "\n" + second.session),
                    who + ", whole or in part, in the sessions " + Words.quote(first.session) + " and "
                            + Words.quote(second.session) + " (" + files(first, second)
                            + "). Check which visit it is from, and exclude the other run under People. On the command line, `physiorun people STUDY` lists the runs, and takes --subject, --session, --run, --exclude and --reason.");
        } else if (!first.block.isEmpty()
                && !second.block.isEmpty()
                && !first.block.equals(second.block)
                && earlier.fingerprint.equals(later.fingerprint)) {
            warnings.putIfAbsent(
                    Set.of(first.subject.key() + "\n\n" + first.block, first.subject.key() + "\n\n" + second.block),
                    who + ", or nearly all of it, as the blocks " + Words.quote(first.block) + " and "
                            + Words.quote(second.block) + " (" + files(first, second)
                            + "). Check the file, and its \"from\" and \"to\".");
        }
    }

    private static String files(Use first, Use second) {
        return Stream.of(first.file, second.file).distinct().map(Words::quote).collect(Collectors.joining(" and "));
    }

    public List<String> warnings() {
        return List.copyOf(warnings.values());
    }
}
