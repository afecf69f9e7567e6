package org.physiorun.analysis.study.importing;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.FileNames;

/**
 * A recording made elsewhere, and whose block it is.
 *
 * @param where the manifest's line with a colon after it, to start a message with; empty on the command line
 * @param block empty for a file that is to be laid on a run by its markers
 * @param markers the channel that has them, where its name does not say so
 * @param session empty in a study without sessions
 * @param details cells for the person's row of participants.tsv
 * @param event the file's event at which the block starts; the selection's times then count from it
 * @param run which of the person's runs, where several fit
 */
public record ImportItem(
        String where,
        Path file,
        ParticipantId subject,
        String block,
        ReadOptions selection,
        Optional<String> markers,
        OptionalInt run,
        String session,
        Map<String, String> details,
        Optional<String> event) {
    public ImportItem(String where, Path file, ParticipantId subject, String block, ReadOptions selection) {
        this(
                where,
                file,
                subject,
                block,
                selection,
                Optional.empty(),
                OptionalInt.empty(),
                "",
                Map.of(),
                Optional.empty());
    }

    public ImportItem of(ParticipantId person, String visit) {
        return new ImportItem(where, file, person, block, selection, markers, run, visit, details, event);
    }

    /** The same on every computer that the file is copied to. */
    String fileName() {
        return FileNames.composed(Disk.name(file));
    }

    ImportItem withoutDetail(String column) {
        Map<String, String> rest = new LinkedHashMap<>(details);
        rest.remove(column);
        return new ImportItem(where, file, subject, block, selection, markers, run, session, rest, event);
    }

    /** The piece of the file that an event was found to stand for. */
    ImportItem cut(String ofBlock, TimeSpan span) {
        return new ImportItem(
                where,
                file,
                subject,
                ofBlock,
                selection.within(span),
                Optional.empty(),
                run,
                session,
                details,
                Optional.empty());
    }

    /** Does something with the file. A fault names the manifest's line. */
    <T> T naming(Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInput e) {
            throw new BadInput(where + e.getMessage(), e);
        }
    }

    BadInput refuse(String message) {
        return new BadInput(where + file + ": " + message);
    }
}
