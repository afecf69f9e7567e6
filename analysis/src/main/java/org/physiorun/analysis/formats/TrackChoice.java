package org.physiorun.analysis.formats;

import java.nio.file.Path;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.physiorun.analysis.formats.core.ColumnLabels;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.analysis.formats.timing.BeatLists;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** Picks the tracks that the user means, by flag, by label or by the look of the numbers. It never guesses among several. */
record TrackChoice(Path file, FileContents contents, ReadOptions selection, Consumer<String> warn) {

    Map<TrackKind, Track> choose(Optional<TrackKind> unnamed) {
        if (selection.channel().isPresent()) {
            Track track = find(selection.channel().get());
            return checked(selection.as().or(track::kind).orElseGet(() -> guess(track, unnamed)), track);
        }
        Map<TrackKind, Track> named = new EnumMap<>(TrackKind.class);
        if (contents.tracks().stream().map(Track::part).distinct().count() > 1) {
            throw refuse("it holds several recordings. Choose one with --channel");
        }
        contents.tracks()
                .forEach(track -> track.kind()
                        .ifPresent(kind -> named.merge(
                                kind,
                                track,
                                (first, later) -> holds(first, kind) || !holds(later, kind) ? first : later)));
        if (selection.as().isPresent()) {
            TrackKind kind = selection.as().get();
            Optional<Track> times =
                    kind == TrackKind.BEATS ? contents.tracks().get(0).time() : Optional.empty();
            return checked(
                    kind,
                    Optional.ofNullable(named.get(kind))
                            .filter(track -> times.isEmpty() || holds(track, kind))
                            .or(() -> contents.tracks().stream()
                                    .filter(track -> kind == TrackKind.BEATS && BeatLists.isFlags(track.values()))
                                    .findFirst())
                            .or(() -> times)
                            .or(() -> contents.tracks().stream()
                                    .filter(track ->
                                            track.isCardiac() && (kind == TrackKind.ECG || kind == TrackKind.PULSE))
                                    .findFirst())
                            .or(this::only)
                            .orElseThrow(() ->
                                    refuse("no channel is named as " + kind.word() + ". Choose one with --channel")));
        }
        if (named.containsKey(TrackKind.BEATS)
                && (named.containsKey(TrackKind.INTERVALS) || !holds(named.get(TrackKind.BEATS), TrackKind.BEATS))) {
            named.remove(TrackKind.BEATS);
        }
        // "RR" may be a breathing rate.
        if (contents.tracks().size() > 1
                && named.containsKey(TrackKind.INTERVALS)
                && !holds(named.get(TrackKind.INTERVALS), TrackKind.INTERVALS)
                && selection.intervalUnit().isEmpty()) {
            named.remove(TrackKind.INTERVALS);
        }
        if (named.size() > 1 && named.values().stream().anyMatch(track -> !track.isEmpty())) {
            named.values().stream()
                    .filter(Track::isEmpty)
                    .forEach(track -> warn.accept(track.describe() + " is empty, and is left out."));
            named.values().removeIf(Track::isEmpty);
        }
        // Beside a sampled signal, a column of intervals is a held read-out. In a list with a row for each beat,
        // "pulse" and "resp" are rates.
        boolean byBeat = Optional.ofNullable(named.get(TrackKind.INTERVALS))
                .filter(track -> track.time()
                        .map(time -> BeatLists.keepsStep(track.values(), time.values())
                                && named.values().stream()
                                        .allMatch(other -> other.values().length == track.values().length))
                        .orElseGet(() -> track.rateHz().isEmpty()
                                && selection.rateHz().isEmpty()
                                && named.values().stream()
                                        .allMatch(other -> other.rateHz().isEmpty())
                                && BeatLists.looksLikeIntervals(track.values(), Optional.empty())))
                .isPresent();
        if (byBeat || named.keySet().stream().anyMatch(kind -> kind.channel().isPresent())) {
            named.keySet().removeIf(kind -> kind.channel().isPresent() == byBeat);
        }
        if (!named.isEmpty()) {
            return named;
        }
        Track track = only().orElseThrow(() ->
                refuse("the channels' names do not say what they are. Choose one with --channel and --as"));
        return Map.of(guess(track, unnamed), track);
    }

    /** Names the file's other channels, unless the user has chosen one. */
    Optional<String> leftOut(Collection<Track> taken) {
        List<String> others = contents.tracks().stream()
                .filter(track -> selection.channel().isEmpty()
                        && !ColumnLabels.isCounter(track.label())
                        && taken.stream()
                                .noneMatch(each -> each.number() == track.number()
                                        || each.time()
                                                .filter(time -> time.number() == track.number())
                                                .isPresent()))
                .map(track -> track.label().isEmpty() ? track.describe() : Words.quote(track.label()))
                .toList();
        return others.isEmpty()
                ? Optional.empty()
                : Optional.of("left out, unless --channel names one: " + FileContents.listed(others));
    }

    /** Whether a track's numbers bear its name out. */
    private static boolean holds(Track track, TrackKind kind) {
        return switch (kind) {
            case INTERVALS ->
                BeatLists.couldBeIntervals(track.values())
                        || ColumnLabels.secondsPer(track.unit()).isPresent();
            case BEATS -> BeatLists.rises(track.values()) || BeatLists.isFlags(track.values());
            default -> track.varies();
        };
    }

    private Optional<Track> only() {
        List<Track> data = contents.tracks().size() == 1
                ? contents.tracks()
                : contents.tracks().stream()
                        .filter(track -> !ColumnLabels.isCounter(track.label())
                                && !ColumnLabels.isMarker(track.label())
                                && !track.countsRows()
                                && !track.isEmpty())
                        .limit(2)
                        .toList();
        return data.size() == 1 ? Optional.of(data.get(0)) : Optional.empty();
    }

    private Map<TrackKind, Track> checked(TrackKind kind, Track track) {
        track.kind()
                .filter(own -> own != kind && !track.isCardiac())
                .ifPresent(own -> warn.accept(
                        track.describe() + " is named like " + own.word() + ", but is read as " + kind.word() + "."));
        return Map.of(kind, track);
    }

    private TrackKind guess(Track track, Optional<TrackKind> unnamed) {
        boolean sampled = track.rateHz().isPresent();
        if (BeatLists.isFlags(track.values())
                || (!sampled && track.time().isEmpty() && BeatLists.rises(track.values()))) {
            return TrackKind.BEATS;
        }
        if (!sampled && selection.rateHz().isEmpty() && BeatLists.looksLikeIntervals(track.values(), track.time())) {
            return TrackKind.INTERVALS;
        }
        if (selection.intervalUnit().isPresent()) {
            return TrackKind.INTERVALS;
        }
        if (ColumnLabels.isHeartRate(track.label())
                && Numbers.share(track.values(), value -> value < 25 || value > 250) < 0.1) {
            throw BadInput.in(
                    file,
                    track.describe()
                            + " is a heart rate that the device has already averaged. Variability needs single beats, so export the RR intervals, the ECG or the pulse wave.");
        }
        return unnamed.or(this::byFileName)
                .orElseThrow(() -> BadInput.in(
                        file,
                        "the file does not say what " + track.describe() + " holds. Say it with --as "
                                + String.join("|", TrackKind.words())
                                + (sampled
                                                || track.time().isPresent()
                                                || selection.rateHz().isPresent()
                                        ? "."
                                        : ", and a signal's rate with --rate.")));
    }

    private Optional<TrackKind> byFileName() {
        return TrackKind.ofLabel(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*(\\.gz)?$", ""))
                .filter(kind -> kind.channel().isPresent() && contents.tracks().size() == 1);
    }

    Track find(String channel) {
        String wanted = channel.strip();
        return Stream.<Predicate<Track>>of(
                        track -> track.label().equals(wanted),
                        track -> track.label().equalsIgnoreCase(wanted),
                        track -> Integer.toString(track.number()).equals(wanted),
                        track -> !track.label().isEmpty()
                                && ColumnLabels.words(track.label()).equals(ColumnLabels.words(wanted)),
                        track -> track.part().equalsIgnoreCase(wanted)
                                && !wanted.isEmpty()
                                && isAlone(track, other -> other.part().equals(track.part())),
                        track -> track.label().endsWith(" " + wanted) && !wanted.matches("\\d*"),
                        track -> hasWords(track, wanted) && isAlone(track, other -> hasWords(other, wanted)))
                .flatMap(test -> candidates().filter(test))
                .findFirst()
                .orElseThrow(() ->
                        refuse("there is no channel " + Words.quote(channel) + " to read. Give a name or a number"));
    }

    private static boolean hasWords(Track track, String wanted) {
        return !wanted.matches("\\d*")
                && (" " + ColumnLabels.words(track.label()) + " ").contains(" " + ColumnLabels.words(wanted) + " ");
    }

    private boolean isAlone(Track track, Predicate<Track> alike) {
        return contents.tracks().stream().filter(alike).allMatch(other -> other.number() == track.number());
    }

    private Stream<Track> candidates() {
        boolean timesServe = selection.as().orElse(TrackKind.BEATS) == TrackKind.BEATS;
        return Stream.concat(
                contents.tracks().stream(),
                contents.tracks().stream().filter(track -> timesServe).flatMap(track -> track.time().stream()));
    }

    private BadInput refuse(String message) {
        return BadInput.in(
                file,
                (message + ": "
                                + FileContents.listed(contents.tracks().stream()
                                        .map(track -> track.describe().replaceFirst("channel ", ""))
                                        .toList())
                                + ".")
                        .replace("....", "..."));
    }
}
