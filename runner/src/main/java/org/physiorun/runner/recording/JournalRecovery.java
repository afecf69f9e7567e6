package org.physiorun.runner.recording;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.support.BadInput;

/** Completes runs from their journals: a run that has just ended, and those whose program died. */
public final class JournalRecovery {
    private JournalRecovery() {}

    /** Opens a study, and first completes its interrupted runs. */
    public static Study open(Path root, Consumer<String> tell) {
        Study study = Study.open(root);
        recover(study, tell).forEach(run -> tell.accept(describe(run)));
        return study;
    }

    public static String describe(Run run) {
        return "Recovered " + run.described() + " from its journal.";
    }

    /** A journal that cannot be completed stays where it is, with a warning: it must not lock the study's other runs away. */
    public static List<Run> recover(Study study, Consumer<String> warn) {
        List<Run> runs = new ArrayList<>();
        for (Path journal : study.unfinishedJournals()) {
            try {
                if (!JournalFile.isLive(journal)) {
                    runs.add(JournalToRun.finish(study, journal));
                }
            } catch (IOException e) {
                warn.accept("An interrupted run could not be recovered. "
                        + BadInput.of(journal, e).getMessage());
            } catch (BadInput e) {
                warn.accept("An interrupted run could not be recovered. " + e.getMessage());
            }
        }
        return runs;
    }

    /** Closes the journal of a run that has ended, and makes it a run of the study. */
    public static Run finish(Study study, Journal journal) {
        Path file = study.unfinishedJournal(journal.runId());
        byte[] unwritten = journal.close();
        if (unwritten.length > 0) {
            throw new BadInput("The run could not be written to " + study.root() + " ("
                    + journal.failure().orElse("disk failure") + "). " + rescue(file, unwritten));
        }
        try {
            return JournalToRun.finish(study, file);
        } catch (BadInput e) {
            throw new BadInput(
                    e.getMessage()
                            + " The run is safe in its journal: once that is fixed, `physiorun recover` completes it.",
                    e);
        }
    }

    /** Puts what is on the failing disk, and what never got there, in one journal somewhere else. */
    private static String rescue(Path file, byte[] unwritten) {
        try {
            Path copy = Files.createTempDirectory("physiorun-rescued-").resolve(file.getFileName());
            try (OutputStream out = Files.newOutputStream(copy)) {
                JournalReader.read(file, entry -> out.write(JournalEntryCodec.encode(entry)));
                out.write(unwritten);
            }
            return "A copy of its whole journal is " + copy + ". Make room, move it into " + file.getParent()
                    + " in place of the one there, and run `physiorun recover`.";
        } catch (IOException e) {
            return "What was written before that is safe. Make room, and run `physiorun recover`.";
        }
    }
}
