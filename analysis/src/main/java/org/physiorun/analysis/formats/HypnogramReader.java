package org.physiorun.analysis.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Hypnogram;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.core.Annotation;
import org.physiorun.analysis.formats.core.ColumnLabels;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.analysis.formats.edf.Edf;
import org.physiorun.analysis.formats.text.TextLayout;
import org.physiorun.analysis.formats.wfdb.WfdbAnnotations;
import org.physiorun.protocols.model.signals.SleepStage;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** Reads scored sleep stages: annotations, a table with a column of stages, or one stage on each line for 30 s. */
final class HypnogramReader {
    private static final Pattern STAGE_COLUMN = Pattern.compile("(sleep )?stages?|hypnogram|description|trial type");
    private static final Pattern UNSCORED = Pattern.compile("(?i)(sleep stage )?(\\?|unscored|unknown|n/?a|-1|9|)");
    private static final double MOST_SECONDS = 14 * 86_400;

    private HypnogramReader() {}

    static Optional<Hypnogram> read(FileBytes source, ReadOptions selection) throws IOException {
        boolean told = selection.as().equals(Optional.of(TrackKind.STAGES));
        if (!told && (selection.as().isPresent() || selection.channel().isPresent())) {
            return Optional.empty();
        }
        if (new Edf().recognises(source) || new WfdbAnnotations().recognises(source)) {
            FileContents contents = Formats.read(source, selection);
            // A bare number among an EDF file's annotations is a marker, and in WFDB a stage comes before the epoch's
            // events.
            boolean edf = new Edf().recognises(source);
            List<Annotation> stages = contents.annotations().stream()
                    .filter(annotation -> !edf || !annotation.text().matches("\\d+"))
                    .map(annotation -> new Annotation(
                            annotation.time(),
                            annotation.seconds(),
                            edf ? annotation.text() : annotation.text().replaceFirst("(?s) .*", "")))
                    .filter(annotation -> SleepStage.named(annotation.text()).isPresent()
                            || UNSCORED.matcher(annotation.text()).matches())
                    .toList();
            return told || (contents.tracks().isEmpty() && !stages.isEmpty())
                    ? Optional.of(scored(source, stages, selection))
                    : Optional.empty();
        }
        if (!told && !source.begins(Pattern.compile("(?i)\"?onset\"?[,;\t]\"?duration\"?[,;\t]\"?stage\"?\\s"))) {
            return Optional.empty();
        }
        return Optional.of(scored(source, table(source), selection));
    }

    private static List<Annotation> table(FileBytes source) {
        List<String> lines = NamedTable.text(source.file())
                .lines()
                .filter(line -> !FileBytes.isBlank(line) && !TextLayout.isComment(line))
                .toList();
        Optional<String> column = lines.stream()
                .limit(50)
                .flatMap(line -> Pattern.compile("[,;\t]").splitAsStream(line))
                .map(cell -> cell.replace("\"", "").strip())
                .filter(cell -> STAGE_COLUMN.matcher(ColumnLabels.words(cell)).matches())
                .findFirst();
        if (column.isEmpty()) {
            return IntStream.range(0, lines.size())
                    .mapToObj(i -> checked(
                            source,
                            i + 1,
                            new Annotation(
                                    i * Hypnogram.EPOCH_SECONDS, 0, lines.get(i).strip())))
                    .toList();
        }
        NamedTable table = NamedTable.read(source.file(), column.get());
        Optional<String> onset = table.columns().stream()
                .filter(name -> ColumnLabels.words(name).matches("(onset|start|time)( s)?"))
                .findFirst();
        String duration = table.columns().stream()
                .filter(name -> ColumnLabels.words(name).matches("duration( s)?"))
                .findFirst()
                .orElse("duration");
        return IntStream.range(0, table.rows().size())
                .mapToObj(i -> {
                    NamedTable.Row row = table.rows().get(i);
                    return checked(
                            source,
                            row.line(),
                            new Annotation(
                                    onset.map(name -> table.number(row, name)
                                                    .orElseThrow(() -> BadInput.at(
                                                            source.file(),
                                                            row.line(),
                                                            "this stage has no onset. Fill it in.")))
                                            .orElse(i * Hypnogram.EPOCH_SECONDS),
                                    table.number(row, duration).orElse(0),
                                    table.text(row, column.get()).orElse("")));
                })
                .toList();
    }

    private static Annotation checked(FileBytes source, long line, Annotation annotation) {
        if (SleepStage.named(annotation.text()).isEmpty()
                && !UNSCORED.matcher(annotation.text()).matches()) {
            throw BadInput.at(
                    source.file(),
                    line,
                    Words.quote(annotation.text())
                            + " is not a sleep stage. Use W, R, 1 to 4, N1 to N3, MT, or ? for unscored.");
        }
        return annotation;
    }

    /** A stage without a length lasts until the next, and the last for one epoch. */
    private static Hypnogram scored(FileBytes source, List<Annotation> annotations, ReadOptions selection) {
        // Some programs write 4 for REM and 0 for waking; by the older rules 4 is the deepest sleep.
        Set<String> words = annotations.stream().map(Annotation::text).collect(Collectors.toSet());
        if (words.containsAll(List.of("0", "4"))
                && words.stream().noneMatch(word -> SleepStage.named(word).equals(Optional.of(SleepStage.R)))) {
            throw BadInput.in(
                    source.file(),
                    "with the stages 0 to 4, 4 may be REM or deep sleep. Write W for waking, and R for REM.");
        }
        List<Hypnogram.Scored> stages = new ArrayList<>();
        for (int i = 0; i < annotations.size(); i++) {
            Annotation annotation = annotations.get(i);
            double next = i + 1 < annotations.size()
                    ? annotations.get(i + 1).time()
                    : annotation.time() + Math.max(annotation.seconds(), Hypnogram.EPOCH_SECONDS);
            TimeSpan span = new TimeSpan(
                    annotation.time(), annotation.seconds() > 0 ? annotation.time() + annotation.seconds() : next);
            if (!(next > annotation.time())
                    || span.to() > next + 0.5
                    || Math.abs(span.from()) > MOST_SECONDS
                    || span.to() > MOST_SECONDS) {
                throw BadInput.in(
                        source.file(),
                        "the stage at " + Words.exact(annotation.time())
                                + " s overlaps the next, or is out of order or of range. Give onsets and durations in seconds.");
            }
            // The first epoch of a WFDB file is marked one sample late.
            TimeSpan whole = new TimeSpan(
                    span.from(),
                    Math.max(
                            span.to(),
                            span.from()
                                    + Hypnogram.EPOCH_SECONDS
                                            * Math.floor(span.seconds() / Hypnogram.EPOCH_SECONDS + 0.01)));
            SleepStage.named(annotation.text()).ifPresent(stage -> stages.add(new Hypnogram.Scored(whole, stage)));
        }
        List<Hypnogram.Scored> epochs = new Hypnogram(stages).epochs(selection.span());
        if (epochs.isEmpty()) {
            throw BadInput.in(
                    source.file(),
                    "it has no sleep stage that lasts an epoch of 30 s. Is it a hypnogram, with its times in seconds?");
        }
        return new Hypnogram(epochs);
    }
}
