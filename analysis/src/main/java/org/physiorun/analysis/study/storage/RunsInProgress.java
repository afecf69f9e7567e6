package org.physiorun.analysis.study.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.analysis.study.transactions.FileTransaction;
import org.physiorun.analysis.study.transactions.ProcessName;
import org.physiorun.analysis.study.transactions.StudyLock;
import org.physiorun.protocols.support.BadInput;

/**
 * The runs that have been started and are not yet in the study. Each is noted under the lock when its person is
 * admitted, so that nobody renames or withdraws them meanwhile, or is given their counterbalancing row.
 */
public final class RunsInProgress {
    private static final String PROCESS = "Process";

    private RunsInProgress() {}

    static Path folder(Path root) {
        return root.resolve(StudyLock.WORK).resolve("recording");
    }

    private static Path fileOf(Study study, String runKey) {
        return folder(study.root()).resolve(runKey + ".json");
    }

    public static List<RunInfo> of(Study study) {
        return Disk.list(folder(study.root())).stream()
                .flatMap(file -> read(study, file).stream())
                .toList();
    }

    /** Empty where the program ended before it had made the journal. */
    private static Optional<RunInfo> read(Study study, Path file) {
        try {
            JsonSidecar json = JsonSidecar.read(file);
            return Optional.of(RunInfo.read(file, json))
                    .filter(run -> Files.exists(study.unfinishedJournal(run.id()))
                            || ProcessName.isRunning(json.text(PROCESS)));
        } catch (BadInput unreadable) {
            return Optional.empty();
        }
    }

    public static void add(Study study, RunInfo run, FileTransaction transaction) throws IOException {
        transaction.write(
                fileOf(study, run.id()),
                run.describe(new JsonSidecar())
                        .put(PROCESS, ProcessName.CURRENT)
                        .json());
    }

    public static void remove(Study study, String runKey, FileTransaction transaction) {
        Stream.of(fileOf(study, runKey)).filter(Files::exists).forEach(transaction::remove);
    }

    /** For a run that could not begin. Deleting its note needs no room on the disk. */
    public static void giveUp(Study study, String runKey) {
        fileOf(study, runKey).toFile().delete();
    }

    /** The notes of runs that never began. */
    public static List<Path> abandoned(Study study) {
        return Disk.list(folder(study.root())).stream()
                .filter(file -> read(study, file).isEmpty())
                .toList();
    }
}
