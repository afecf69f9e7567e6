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
import org.physiorun.protocols.model.signals.SleepStage;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** Reads scored sleep stages: annotations, a table with a column of stages, or one stage on each line for 30 s. */
final class Hypnograms {
    private static final Pattern STAGE_COLUMN = Pattern.compile("(sleep )?stages?|hypnogram|description|trial type");
    private static final Pattern UNSCORED = Pattern.compile("(?i)(sleep stage )?(\\?|unscored|unknown|n/?a|-1|9|)");
    private static final double MOST_SECONDS = 14 * 86_400;

    private Hypnograms() {}

    static Optional<Hypnogram> read(Source source, Selection selection) throws IOException {
        boolean told = selection.as().equals(Optional.of(Kind.STAGES));
        if (!told && (selection.as().isPresent() || selection.channel().isPresent())) {
            return Optional.empty();
        }
        if (new Edf().recognises(source) || new WfdbAnnotations().recognises(source)) {
            Contents contents = Formats.read(source, selection);
            // A bare number among an EDF file's annotations is a marker, and in WFDB a stage comes before the epoch's
            // events.
            boolean edf = new Edf().recognises(source);
            List<Mark> stages = contents.marks().stream()
                    .filter(mark -> !edf || !mark.text().matches("\\d+"))
                    .map(mark -> new Mark(
                            mark.time(),
                            mark.seconds(),
                            edf ? mark.text() : mark.text().replaceFirst("(?s) .*", "")))
                    .filter(mark -> SleepStage.named(mark.text()).isPresent()
                            || UNSCORED.matcher(mark.text()).matches())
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

    private static List<Mark> table(Source source) {
        List<String> lines = NamedTable.text(source.file())
                .lines()
                .filter(line -> !Source.isBlank(line) && !TextLayout.isComment(line))
                .toList();
        Optional<String> column = lines.stream()
                .limit(50)
                .flatMap(line -> Pattern.compile("[,;\t]").splitAsStream(line))
                .map(cell -> cell.replace("\"", "").strip())
                .filter(cell -> STAGE_COLUMN.matcher(Labels.words(cell)).matches())
                .findFirst();
        if (column.isEmpty()) {
            return IntStream.range(0, lines.size())
                    .mapToObj(i -> checked(
                            source,
                            i + 1,
                            new Mark(
                                    i * Hypnogram.EPOCH_SECONDS, 0, lines.get(i).strip())))
                    .toList();
        }
        NamedTable table = NamedTable.read(source.file(), column.get());
        Optional<String> onset = table.columns().stream()
                .filter(name -> Labels.words(name).matches("(onset|start|time)( s)?"))
                .findFirst();
        String duration = table.columns().stream()
                .filter(name -> Labels.words(name).matches("duration( s)?"))
                .findFirst()
                .orElse("duration");
        return IntStream.range(0, table.rows().size())
                .mapToObj(i -> {
                    NamedTable.Row row = table.rows().get(i);
                    return checked(
                            source,
                            row.line(),
                            new Mark(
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

    private static Mark checked(Source source, long line, Mark mark) {
        if (SleepStage.named(mark.text()).isEmpty()
                && !UNSCORED.matcher(mark.text()).matches()) {
            throw BadInput.at(
                    source.file(),
                    line,
                    Words.quote(mark.text())
                            + " is not a sleep stage. Use W, R, 1 to 4, N1 to N3, MT, or ? for unscored.");
        }
        return mark;
    }

    /** A stage without a length lasts until the next, and the last for one epoch. */
    private static Hypnogram scored(Source source, List<Mark> marks, Selection selection) {
        // Some programs write 4 for REM and 0 for waking; by the older rules 4 is the deepest sleep.
        Set<String> words = marks.stream().map(Mark::text).collect(Collectors.toSet());
        if (words.containsAll(List.of("0", "4"))
                && words.stream().noneMatch(word -> SleepStage.named(word).equals(Optional.of(SleepStage.R)))) {
            throw BadInput.in(
                    source.file(),
                    "with the stages 0 to 4, 4 may be REM or deep sleep. Write W for waking, and R for REM.");
        }
        List<Hypnogram.Scored> stages = new ArrayList<>();
        for (int i = 0; i < marks.size(); i++) {
            Mark mark = marks.get(i);
            double next = i + 1 < marks.size()
                    ? marks.get(i + 1).time()
                    : mark.time() + Math.max(mark.seconds(), Hypnogram.EPOCH_SECONDS);
            TimeSpan span = new TimeSpan(mark.time(), mark.seconds() > 0 ? mark.time() + mark.seconds() : next);
            if (!(next > mark.time())
                    || span.to() > next + 0.5
                    || Math.abs(span.from()) > MOST_SECONDS
                    || span.to() > MOST_SECONDS) {
                throw BadInput.in(
                        source.file(),
                        "the stage at " + Words.exact(mark.time())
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
            SleepStage.named(mark.text()).ifPresent(stage -> stages.add(new Hypnogram.Scored(whole, stage)));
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
