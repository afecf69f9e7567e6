package org.physiorun.runner.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.study.importing.ImportItem;
import org.physiorun.analysis.study.importing.ImportManifest;
import org.physiorun.analysis.study.importing.Importer;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.runner.cli.base.Subcommand;
import org.physiorun.runner.cli.options.SignalOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        header = "Take in recordings made elsewhere.",
        customSynopsis = {
            "physiorun import STUDY FILE --subject ID --block ID [OPTIONS]",
            "       physiorun import STUDY FILE --subject ID [--markers CHANNEL] [--run N] [OPTIONS]",
            "       physiorun import STUDY --manifest CSV"
        },
        description =
                "Reads EDF, BDF, WFDB, BIDS physio, XDF, BIOPAC .acq, MATLAB, HDF5, BrainVision, WAV, workbooks, text with columns, interval lists, beat times, hypnograms, and the exports of OpenSignals, OpenBCI, LabChart, BIOPAC, Vernier, Polar, Elite HRV, Empatica E4, Shimmer, Apple Watch and EmotiBit. Without --block, the file is laid on the person's run by the markers that the run sent, or gives each block that its events name. If any file fails, none is taken, and the study stays as it was.",
        footer = {
            "%nA manifest has the columns file,subject,block and optionally as,channel,rate,from,to,event,markers,run,session, and those that the protocol names for participants.tsv. Its paths are relative to it. Importing it again adds only what is new.",
            "%nExample: physiorun import my-study p01.csv --subject P01 --block paced --from 20 --to 200"
        })
final class ImportCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "STUDY", description = "The study folder.")
    private Path root;

    @Parameters(index = "1", arity = "0..1", paramLabel = "FILE", description = "One recording.")
    private @Nullable Path file;

    @Option(names = "--subject", paramLabel = "ID", description = "Whose it is.")
    private @Nullable String subject;

    @Option(names = "--block", paramLabel = "ID", description = "Which block of the protocol it is.")
    private @Nullable String block;

    @Option(
            names = "--session",
            paramLabel = "NAME",
            description = "Which visit it is, where the protocol has sessions.")
    private String session = "";

    @Option(
            names = "--event",
            paramLabel = "TEXT",
            description = "The file's event at which the block starts. --from and --to then count from it.")
    private @Nullable String event;

    @Option(names = "--manifest", paramLabel = "CSV", description = "A table of many recordings.")
    private @Nullable Path manifest;

    @Option(
            names = "--markers",
            paramLabel = "CHANNEL",
            description = "The channel that has the markers, where its name does not say so.")
    private @Nullable String markers;

    @Option(
            names = "--run",
            paramLabel = "N",
            description = "Which of the person's runs it belongs to, where several fit.")
    private @Nullable Integer run;

    @Mixin
    private SignalOptions options;

    @Override
    public void run() {
        List<ImportItem> items = items(terminal()::warn);
        Study study = open(root);
        Importer.Outcome outcome = Importer.into(study, items, terminal().bar("Importing"));
        outcome.inferred().stream().distinct().forEach(line -> terminal().tell("Read " + line + "."));
        outcome.warnings().forEach(terminal()::warn);
        terminal().say(outcome.summary() + " into " + study.root() + ".");
    }

    private List<ImportItem> items(Consumer<String> warn) {
        if (manifest != null) {
            if (file != null
                    || subject != null
                    || block != null
                    || markers != null
                    || event != null
                    || run != null
                    || !session.isEmpty()
                    || !options.selection().equals(ReadOptions.NONE)) {
                throw misuse("--manifest goes alone: the file, subject, block and the rest are its columns");
            }
            return ImportManifest.read(manifest, Study.open(root).participantColumns(), warn);
        }
        if (file == null || subject == null) {
            throw misuse("Give a FILE with --subject and --block, or give --manifest");
        }
        return List.of(new ImportItem(
                "",
                file,
                new ParticipantId(subject),
                Objects.requireNonNullElse(block, ""),
                options.selection(),
                Optional.ofNullable(markers),
                run == null ? OptionalInt.empty() : OptionalInt.of(run),
                session,
                Map.of(),
                Optional.ofNullable(event)));
    }
}
