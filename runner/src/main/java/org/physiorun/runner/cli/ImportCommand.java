package org.physiorun.runner.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.formats.Selection;
import org.physiorun.analysis.study.Importer;
import org.physiorun.analysis.study.Manifest;
import org.physiorun.analysis.study.Piece;
import org.physiorun.analysis.study.Study;
import org.physiorun.analysis.study.Subject;
import org.physiorun.protocols.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        header = "Take in recordings made elsewhere.",
        customSynopsis = {
            "physiorun import STUDY FILE --subject ID --block ID [OPTIONS]",
            "       physiorun import STUDY --manifest CSV"
        },
        description =
                "Reads WFDB records, delimited text, interval lists and beat times. If any file fails, none is taken, and the study stays as it was.",
        footer = {
            "%nA manifest has the columns file,subject,block and optionally as,channel,rate,from,to. Its paths are relative to it.",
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

    @Option(names = "--manifest", paramLabel = "CSV", description = "A table of many recordings.")
    private @Nullable Path manifest;

    @Mixin
    private SignalOptions options;

    @Override
    public void run() {
        List<String> warnings = new ArrayList<>();
        List<Piece> pieces = pieces(warnings::add);
        Study study = open(root);
        Importer.Outcome outcome = Importer.into(study, pieces, terminal().bar("Importing"));
        outcome.inferred().stream().distinct().forEach(line -> terminal().tell("Read " + line + "."));
        Stream.concat(warnings.stream(), outcome.warnings().stream()).forEach(terminal()::warn);
        terminal()
                .say("Imported " + Words.count(outcome.pieces(), "recording") + " of "
                        + Words.count(outcome.people(), "person") + " into " + study.root() + ".");
    }

    private List<Piece> pieces(Consumer<String> warn) {
        if (manifest != null) {
            if (file != null
                    || subject != null
                    || block != null
                    || !options.selection().equals(Selection.NONE)) {
                throw misuse("--manifest goes alone: the file, subject, block and the rest are its columns");
            }
            return Manifest.read(manifest, warn);
        }
        if (file == null || subject == null || block == null) {
            throw misuse("Give a FILE with --subject and --block, or give --manifest");
        }
        return List.of(new Piece("", file, new Subject(subject), block, options.selection()));
    }
}
