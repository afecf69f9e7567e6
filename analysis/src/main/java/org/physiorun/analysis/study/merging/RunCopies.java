package org.physiorun.analysis.study.merging;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.physiorun.analysis.data.ReviewEdit;
import org.physiorun.analysis.study.people.RunChoices;
import org.physiorun.analysis.study.people.RunFiles;
import org.physiorun.analysis.study.storage.EditsFile;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.support.BadInput;

/** Joins the copies of one run: the fullest events, and every file that any of them has. Nothing of the study's is written over. */
final class RunCopies {
    private RunCopies() {}

    /** Edits that cannot be read count as none. A bench's are checked beforehand, and the analysis names the study's. */
    static List<ReviewEdit> edits(MergedRun.Copy copy) {
        try {
            return EditsFile.read(copy.source().study(), copy.run());
        } catch (BadInput damaged) {
            return List.of();
        }
    }

    static RunFiles joined(MergedRun run, Consumer<String> warn) {
        MergedRun.Copy first = run.copies.get(0);
        RunFiles files = RunFiles.of(first.run());
        MergedRun.Copy reviewed = first;
        for (MergedRun.Copy copy : run.copies.subList(1, run.copies.size())) {
            if (!Files.exists(EditsFile.of(reviewed.source().study(), reviewed.run()))) {
                reviewed = copy;
            } else if (!edits(reviewed)
                    .containsAll(edits(copy).stream()
                            .filter(edit -> !RunChoices.excludesAll(edit))
                            .toList())) {
                Path file = EditsFile.of(copy.source().study(), copy.run());
                warn.accept(copy.source()
                        .says(file + " has edits that " + reviewed.source().name()
                                + " lacks, whose own are kept. To take the bench's, copy that file over "
                                + Disk.name(EditsFile.of(reviewed.source().study(), reviewed.run()))
                                + " in the study."));
            }
            files = joined(files, copy.run());
        }
        return files;
    }

    /** Refuses a copy that contradicts the others. */
    static RunFiles joined(RunFiles known, Run other) {
        boolean grown = extendsRun(other, known.run());
        if (!grown && !other.events().equals(known.run().events()) && !extendsRun(known.run(), other)) {
            if (!other.info().continuations().isEmpty()
                    && !known.run().info().continuations().isEmpty()
                    && !other.info().continuations().equals(known.run().info().continuations())) {
                throw new BadInput(
                        "it was resumed both there and in the study, so the two have different later parts. Keep one: move the other copy's files of this run out of its study. Nothing is written over.");
            }
            throw new BadInput(
                    "its events are not those of the study's copy, so one of the two is damaged or was changed. Nothing is written over.");
        }
        Map<Path, Path> sources = new LinkedHashMap<>(known.as(other).sources());
        for (Path file : other.files()) {
            Path kept = sources.get(file);
            // The study's own journal may have been removed, or given another ID.
            if (kept == null && (!Run.isJournal(file) || grown)) {
                sources.put(file, file);
            } else if (kept != null
                    && !Run.isJournal(file)
                    && !Disk.name(file).contains("_edits")
                    && differ(file, kept)) {
                throw BadInput.in(
                        file,
                        "it is not the same as the study's copy, so one of the two is damaged or was changed. Nothing is written over.");
            }
        }
        return new RunFiles(other, sources).as(grown ? other : known.run());
    }

    /** An imported run grows by a block or a channel at a time, and a recorded one when it is resumed. */
    private static boolean extendsRun(Run longer, Run shorter) {
        if (longer.info().origin() != RunInfo.Origin.IMPORTED) {
            return longer.info().continuations().size()
                            > shorter.info().continuations().size()
                    && Set.copyOf(longer.events()).containsAll(shorter.events());
        }
        return !longer.events().equals(shorter.events())
                && shorter.events().stream()
                        .allMatch(event -> longer.events().stream()
                                .anyMatch(other -> other.block().equals(event.block())
                                        && other.onset() == event.onset()
                                        && other.duration() >= event.duration()));
    }

    static boolean differ(Path a, Path b) {
        try {
            return Files.mismatch(a, b) >= 0;
        } catch (IOException e) {
            throw BadInput.of(a, e);
        }
    }
}
