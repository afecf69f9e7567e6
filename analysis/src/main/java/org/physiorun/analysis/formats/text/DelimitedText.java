package org.physiorun.analysis.formats.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.formats.core.ColumnLabels;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.analysis.formats.timing.BeatLists;
import org.physiorun.analysis.formats.timing.RowOrder;
import org.physiorun.analysis.signal.Numbers;

/** Text with a column for each channel. Interval lists and beat times are the case of one column. */
public final class DelimitedText implements Format {
    private static final int ONE_ROW_LIST = 10;

    @Override
    public boolean recognises(FileBytes source) {
        return true;
    }

    @Override
    public FileContents read(FileBytes source, ReadOptions selection) throws IOException {
        return read(source, TextLayout.of(source.file(), source.firstLines(), selection));
    }

    public static FileContents read(FileBytes source, TextLayout layout) throws IOException {
        List<String> warnings = new ArrayList<>();
        TextRows rows = TextRows.gather(source, layout, line -> line, warnings);
        List<Track> tracks = rows.tracks().stream()
                .map(track -> withThousands(track, warnings))
                .toList();
        if (tracks.size() > ONE_ROW_LIST && tracks.get(0).values().length == 1) {
            double[] row =
                    tracks.stream().mapToDouble(track -> track.values()[0]).toArray();
            return new FileContents(List.of(Track.of(1, "", "", layout.rateHz(), row)), List.of(), warnings);
        }
        List<Track> runs = sideBySide(tracks);
        if (!runs.isEmpty()) {
            return new FileContents(runs, List.of(), warnings);
        }
        Map<String, FileContents> parts = new LinkedHashMap<>();
        rows.bySource().forEach((name, own) -> {
            List<Track> columns = own.cardinality() == tracks.get(0).values().length
                    ? tracks
                    : tracks.stream().map(track -> track.rows(own)).toList();
            parts.put(name, new RowOrder(source.file(), warnings::add).timed(columns, timeColumn(columns)));
        });
        return new FileContents(FileContents.ofParts(parts).tracks(), List.of(), warnings);
    }

    /**
     * A spreadsheet writes 1024 as "1,024" or "1.024", which reads as about 1. No true column has whole numbers of several
     * hundred, fractions of just over 1, and nothing between.
     */
    private static Track withThousands(Track track, List<String> warnings) {
        double[] values = track.values();
        DoublePredicate grouped =
                value -> value >= 1 && value < 10 && Math.abs(Math.IEEEremainder(value, 0.001)) < 1e-9;
        DoublePredicate plain = value -> value >= 200 && value < 1000 && value == Math.rint(value);
        if (!Arrays.stream(values)
                        .allMatch(value ->
                                grouped.test(value) || plain.test(value) || !(value != 0 && Double.isFinite(value)))
                || Arrays.stream(values).noneMatch(plain)
                || Arrays.stream(values).noneMatch(value -> grouped.test(value) && value != Math.rint(value))) {
            return track;
        }
        warnings.add(track.describe() + " has a thousands separator in its values from 1000 up, and is read so.");
        return track.with(() -> Arrays.stream(values)
                .map(value -> grouped.test(value) ? Math.rint(1000 * value) : value)
                .toArray());
    }

    /**
     * The column named as time; or one whose steps are the intervals beside it; or one of times of day; or, where no column
     * has a name, a first one that climbs through fractions, or by more than a row's number does.
     */
    private static Optional<Track> timeColumn(List<Track> tracks) {
        Predicate<Track> ofDay = track -> track.unit().equals(Track.CLOCK_UNIT);
        return Stream.<Predicate<Track>>of(
                        track -> ColumnLabels.isTime(track.label()) && !ofDay.test(track) && !track.isEmpty(),
                        track -> track.kind().isEmpty()
                                && BeatLists.rises(track.values())
                                && !track.countsRows()
                                && stampsIntervals(track, tracks),
                        track -> track.number() == 1
                                && track.label().isEmpty()
                                && BeatLists.rises(track.values())
                                && Arrays.stream(track.values()).anyMatch(value -> value != Math.rint(value)),
                        track -> track.number() == 1
                                && track.label().isEmpty()
                                && BeatLists.rises(track.values())
                                && Numbers.median(Numbers.differences(Numbers.present(track.values()))) > 1,
                        ofDay)
                .filter(test -> tracks.size() > 1)
                .flatMap(test -> tracks.stream().filter(test))
                .findFirst();
    }

    private static boolean stampsIntervals(Track times, List<Track> tracks) {
        return tracks.stream()
                .anyMatch(other -> other.number() != times.number()
                        && BeatLists.looksLikeIntervals(other.values(), Optional.of(times)));
    }

    /**
     * Where several columns of times each have columns of values after them, as Vernier's programs write several runs
     * or rates. Empty for any other table. Runs that have the same kinds of channel are separate recordings.
     */
    private static List<Track> sideBySide(List<Track> tracks) {
        int[] starts = IntStream.range(0, tracks.size())
                .filter(i -> ColumnLabels.isTime(tracks.get(i).label()))
                .toArray();
        if (starts.length < 2
                || starts[0] != 0
                || IntStream.range(0, starts.length)
                        .anyMatch(n -> starts[n] + 1 == (n + 1 < starts.length ? starts[n + 1] : tracks.size()))) {
            return List.of();
        }
        List<Optional<TrackKind>> kinds =
                Arrays.stream(starts).mapToObj(i -> tracks.get(i + 1).kind()).toList();
        boolean separate = kinds.stream().distinct().count() < kinds.size();
        List<Track> all = new ArrayList<>();
        for (int n = 0; n < starts.length; n++) {
            double[] times = tracks.get(starts[n]).values();
            int rows = IntStream.range(0, times.length)
                            .filter(i -> !Double.isNaN(times[i]))
                            .max()
                            .orElse(-1)
                    + 1;
            Track time = tracks.get(starts[n]).with(() -> Arrays.copyOf(times, rows));
            for (Track track : tracks.subList(starts[n] + 1, n + 1 < starts.length ? starts[n + 1] : tracks.size())) {
                all.add(track.with(() -> Arrays.copyOf(track.values(), rows))
                        .stampedBy(time)
                        .inPart(separate ? "run " + (n + 1) : ""));
            }
        }
        return all;
    }
}
