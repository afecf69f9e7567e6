package org.physiorun.analysis.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Text with a column for each channel. Interval lists and beat times are the case of one column. */
final class DelimitedText implements Format {
    private static final int ONE_ROW_LIST = 10;

    @Override
    public boolean recognises(Source source) {
        return true;
    }

    @Override
    public Contents read(Source source, Selection selection) throws IOException {
        TextLayout layout = TextLayout.of(source.file(), source.firstLines(), selection);
        List<String> warnings = new ArrayList<>();
        List<Track> tracks = new ArrayList<>(TextRows.read(source, layout, line -> line, warnings));
        Optional<Track> clock = tracks.stream()
                .filter(track -> track.unit().equals(ClockText.UNIT))
                .findFirst();
        clock.ifPresent(tracks::remove);
        if (tracks.size() > ONE_ROW_LIST && tracks.get(0).values().length == 1) {
            double[] row =
                    tracks.stream().mapToDouble(track -> track.values()[0]).toArray();
            return new Contents(List.of(Track.of(1, "", "", layout.rateHz(), row)), List.of(), warnings);
        }
        List<Track> runs = sideBySide(tracks);
        if (!runs.isEmpty()) {
            return new Contents(runs, List.of(), warnings);
        }
        Optional<Track> time = (tracks.size() < 2 ? Optional.<Track>empty() : timeColumn(tracks)).or(() -> clock);
        time.ifPresent(tracks::remove);
        return new Contents(
                tracks.stream()
                        .map(track -> time.map(track::stampedBy).orElse(track))
                        .toList(),
                List.of(),
                warnings);
    }

    /** The column named as time or, where no column has a name, a first one that climbs through fractions. */
    private static Optional<Track> timeColumn(List<Track> tracks) {
        return tracks.stream()
                .filter(track -> Labels.isTime(track.label()))
                .findFirst()
                .or(() -> Optional.of(tracks.get(0))
                        .filter(track -> track.label().isEmpty()
                                && BeatLists.rises(track.values())
                                && Arrays.stream(track.values()).anyMatch(value -> value != Math.rint(value))));
    }

    /**
     * Where several columns of times each have columns of values after them, as Vernier's programs write several runs
     * or rates. Empty for any other table. Runs that have the same kinds of channel are separate recordings.
     */
    private static List<Track> sideBySide(List<Track> tracks) {
        int[] starts = IntStream.range(0, tracks.size())
                .filter(i -> Labels.isTime(tracks.get(i).label()))
                .toArray();
        if (starts.length < 2
                || starts[0] != 0
                || IntStream.range(0, starts.length)
                        .anyMatch(n -> starts[n] + 1 == (n + 1 < starts.length ? starts[n + 1] : tracks.size()))) {
            return List.of();
        }
        List<Optional<Kind>> kinds =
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
