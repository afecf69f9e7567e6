package org.physiorun.analysis.formats;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.SourceNotes;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.core.ColumnLabels;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.LoadedFile;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.ReadingLog;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.analysis.formats.timing.BeatLists;
import org.physiorun.analysis.formats.timing.TimeBase;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.RespirationSensor;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** Decides which of a file's tracks are wanted and what they are, and turns them into signals and beats. */
final class TrackInterpreter {

    /** A span may overshoot the last beat or sample by this much before that is worth a warning. */
    private static final double END_SLACK_SECONDS = 2;

    private final Path file;
    private final FileContents contents;
    private final ReadOptions selection;
    private final ReadingLog log = new ReadingLog();
    private final TimeBase timeBase;

    TrackInterpreter(Path file, FileContents contents, ReadOptions selection) {
        this.file = file;
        this.contents = contents;
        this.selection = selection;
        timeBase = new TimeBase(file, selection.rateHz(), log);
        contents.warnings().forEach(log::warn);
    }

    LoadedFile load(Optional<TrackKind> unnamed) {
        if (selection.as().equals(Optional.of(TrackKind.STAGES))) {
            throw BadInput.in(file, "sleep stages belong to a study's block. Take them in with `physiorun import`.");
        }
        if (contents.tracks().isEmpty()) {
            throw BadInput.in(
                    file,
                    "it holds "
                            + (contents.annotations().isEmpty()
                                    ? "no signal"
                                    : Words.count(contents.annotations().size(), "annotation") + " and no signal")
                            + ". Name the file that has the signals. A hypnogram is imported with --as stages.");
        }
        Map<Channel, Signal> signals = new EnumMap<>(Channel.class);
        Optional<Beats> beats = Optional.empty();
        Map<Channel, List<String>> doubts = new EnumMap<>(Channel.class);
        Optional<RespirationSensor.Direction> inhale = Optional.empty();
        TrackChoice tracks = new TrackChoice(file, contents, selection, log::warn);
        BeatLists lists = new BeatLists(file, timeBase, log);
        Map<TrackKind, Track> chosen = tracks.choose(unnamed);
        for (Map.Entry<TrackKind, Track> choice : chosen.entrySet()) {
            Track track = withGivenTimeUnit(choice.getValue());
            if (track.isEmpty()) {
                throw BadInput.in(file, track.describe() + " holds no values. Choose another with --channel.");
            }
            switch (choice.getKey()) {
                case INTERVALS -> beats = Optional.of(lists.ofIntervals(track, selection.intervalUnit()));
                case BEATS ->
                    beats = Optional.of(
                            BeatLists.isFlags(track.values())
                                    ? lists.ofFlags(track)
                                    : lists.ofTimes(track, selection.rateHz()));
                default -> signals.put(choice.getKey().channel().orElseThrow(), signal(choice.getKey(), track));
            }

            doubts.put(choice.getKey().channel().orElse(Channel.ECG), log.takeDoubts());
            inhale = choice.getKey() == TrackKind.RESPIRATION ? inhaleByVolume(track) : inhale;
        }
        tracks.leftOut(chosen.values()).ifPresent(log::infer);
        Recording recording =
                cut(new Recording(signals, beats, new SourceNotes(doubts, inhale, log.areBeatsByArrival())));
        warnOfGaps(recording);
        return log.of(recording);
    }

    private Track withGivenTimeUnit(Track track) {
        if (selection.timeUnit().isEmpty()) {
            return track;
        }
        String given = selection.timeUnit().get();
        Track time = track.time()
                .orElseThrow(
                        () -> BadInput.in(
                                file,
                                track.describe()
                                        + " has no time column, so it takes no --time-unit. Head that column \"time\", or give the rate."));
        if (ColumnLabels.secondsPer(time.unit()).isPresent()
                && !ColumnLabels.secondsPer(time.unit()).equals(ColumnLabels.secondsPer(given))) {
            log.doubt(
                    "the file gives its times another unit than " + given + ", which is used",
                    "If the file is right, leave the time unit out.");
        }
        return ColumnLabels.secondsPer(time.unit()).equals(ColumnLabels.secondsPer(given))
                ? track
                : track.stampedBy(time.inUnit(given));
    }

    /** A spirometer's volume rises on a breath in, so it shows which way the flow beside it goes. */
    private Optional<RespirationSensor.Direction> inhaleByVolume(Track flow) {
        return contents.tracks().stream()
                .filter(track -> ColumnLabels.isVolume(track.label())
                        && track.number() > flow.number()
                        && track.part().equals(flow.part()))
                .filter(track -> track.values().length == flow.values().length)
                .findFirst()
                .map(volume -> {
                    double[] rises = Numbers.differences(volume.values());
                    int[] rows = IntStream.range(0, rises.length)
                            .filter(i -> !Double.isNaN(rises[i] + flow.values()[i]))
                            .toArray();
                    return Numbers.correlation(
                            Arrays.stream(rows).mapToDouble(i -> rises[i]).toArray(),
                            Arrays.stream(rows)
                                    .mapToDouble(i -> flow.values()[i])
                                    .toArray());
                })
                .filter(r -> Math.abs(r) > 0.5)
                .map(r -> r > 0 ? RespirationSensor.Direction.UP : RespirationSensor.Direction.DOWN);
    }

    /** Of the time that was asked for alone. */
    private void warnOfGaps(Recording recording) {
        recording.signals().forEach((channel, signal) -> {
            List<TimeSpan> inner = signal.gaps().stream()
                    .filter(gap -> gap.from() > signal.start() && gap.to() < signal.time(signal.length() - 0.5))
                    .toList();
            if (!inner.isEmpty()) {
                log.warn("the " + channel.label() + " skips "
                        + Words.number(
                                inner.stream().mapToDouble(TimeSpan::seconds).sum(), 3) + " s in "
                        + Words.count(inner.size(), "place")
                        + ". Nothing is computed across a gap, unless it is too short to hide anything.");
                contents.ofGaps().ifPresent(log::warn);
            }
        });
        recording
                .beats()
                .filter(beats -> beats.stretches().size() > 1)
                .ifPresent(beats -> log.warn("the intervals have "
                        + Words.count(beats.stretches().size() - 1, "gap") + ". Nothing is computed across a gap."));
    }

    private Signal signal(TrackKind kind, Track track) {
        Signal signal = timeBase.signal(track)
                .map(TimeBase::thinned)
                .orElseThrow(
                        () -> BadInput.in(
                                file,
                                track.time()
                                                .filter(time -> !time.countsRows() && time.varies())
                                                .isPresent()
                                        ? "its time column does not say its unit. Give that with --time-unit s|ms|us|ns, or in a manifest's time_unit column. If the column counts samples, give --rate HZ."
                                        : "the file does not say its sampling rate. Give it with --rate HZ, or in a manifest's rate column."));
        if (kind == TrackKind.RESPIRATION
                && !signal.unit().contains("/")
                && ColumnLabels.words(track.label()).matches("flow( rate)?|flujo")) {
            signal = new Signal(("flow " + signal.unit()).strip(), signal.rateHz(), signal.start(), signal.samples());
        }
        log.infer(track.describe() + " as " + kind.word()
                + (track.isCardiac() && selection.as().isEmpty() ? " (by its shape)" : "") + ", "
                + Words.number(signal.rateHz(), 3) + " Hz, "
                + Words.seconds(signal.seconds())
                + (signal.start() == 0 ? "" : " starting at " + Words.number(signal.start(), 3) + " s")
                + (signal.unit().isEmpty() ? "" : ", in " + signal.unit()));
        return signal;
    }

    private Recording cut(Recording whole) {
        TimeSpan asked = selection.span();
        TimeSpan held = whole.span();
        if (asked.equals(TimeSpan.ALL)) {
            return whole;
        }
        String holds = "the recording runs from " + Words.seconds(held.from()) + " to " + Words.seconds(held.to());
        if (asked.intersect(held).seconds() == 0) {
            throw BadInput.in(file, holds + ", so nothing lies in the time asked for. Check \"from\" and \"to\".");
        }
        if ((Double.isFinite(asked.to()) && asked.to() > held.to() + END_SLACK_SECONDS)
                || (Double.isFinite(asked.from()) && asked.from() < held.from() - END_SLACK_SECONDS)) {
            log.warn(holds + ", so only " + Words.seconds(asked.intersect(held).seconds())
                    + " of the time asked for is there.");
        }
        return whole.within(asked);
    }
}
