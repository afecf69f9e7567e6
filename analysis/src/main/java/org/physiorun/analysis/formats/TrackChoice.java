package org.physiorun.analysis.formats;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** Picks the tracks that the user means, by flag, by label or by the look of the numbers. It never guesses among several. */
record TrackChoice(Path file, Contents contents, Selection selection, Consumer<String> warn) {
    private static final int MOST_LISTED = 12;

    Map<Kind, Track> choose(Optional<Kind> unnamed) {
        if (selection.channel().isPresent()) {
            Track track = find(selection.channel().get());
            return checked(selection.as().or(track::kind).orElseGet(() -> guess(track, unnamed)), track);
        }
        Map<Kind, Track> named = new EnumMap<>(Kind.class);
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
            Kind kind = selection.as().get();
            Optional<Track> times =
                    kind == Kind.BEATS ? contents.tracks().get(0).time() : Optional.empty();
            return checked(
                    kind,
                    Optional.ofNullable(named.get(kind))
                            .filter(track -> times.isEmpty() || holds(track, kind))
                            .or(() -> contents.tracks().stream()
                                    .filter(track -> kind == Kind.BEATS && BeatLists.isFlags(track.values()))
                                    .findFirst())
                            .or(() -> times)
                            .or(() -> contents.tracks().stream()
                                    .filter(track -> track.isCardiac() && (kind == Kind.ECG || kind == Kind.PULSE))
                                    .findFirst())
                            .or(this::only)
                            .orElseThrow(() ->
                                    refuse("no channel is named as " + kind.word() + ". Choose one with --channel")));
        }
        if (named.containsKey(Kind.BEATS)
                && (named.containsKey(Kind.INTERVALS) || !holds(named.get(Kind.BEATS), Kind.BEATS))) {
            named.remove(Kind.BEATS);
        }
        if (named.size() > 1 && named.values().stream().anyMatch(track -> !track.isEmpty())) {
            named.values().stream()
                    .filter(Track::isEmpty)
                    .forEach(track -> warn.accept(track.describe() + " is empty, and is left out."));
            named.values().removeIf(Track::isEmpty);
        }
        // Beside a sampled signal, a column of intervals is a held read-out. In a list with a row for each beat,
        // "pulse" and "resp" are rates.
        boolean byBeat = Optional.ofNullable(named.get(Kind.INTERVALS))
                .filter(track -> track.time()
                        .map(time -> BeatLists.keepsStep(track.values(), time.values())
                                && named.values().stream()
                                        .allMatch(other -> other.values().length == track.values().length))
                        .orElseGet(() -> track.rateHz().isEmpty()
                                && selection.rateHz().isEmpty()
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

    /** Whether a track's numbers bear its name out. */
    private static boolean holds(Track track, Kind kind) {
        return switch (kind) {
            case INTERVALS -> BeatLists.couldBeIntervals(track.values());
            case BEATS -> BeatLists.rises(track.values()) || BeatLists.isFlags(track.values());
            default -> track.varies();
        };
    }

    private Optional<Track> only() {
        List<Track> data = contents.tracks().size() == 1
                ? contents.tracks()
                : contents.tracks().stream()
                        .filter(track -> !Labels.isCounter(track.label())
                                && !Labels.isMarker(track.label())
                                && !track.countsRows()
                                && !track.isEmpty())
                        .limit(2)
                        .toList();
        return data.size() == 1 ? Optional.of(data.get(0)) : Optional.empty();
    }

    private Map<Kind, Track> checked(Kind kind, Track track) {
        track.kind()
                .filter(own -> own != kind && !track.isCardiac())
                .ifPresent(own -> warn.accept(
                        track.describe() + " is named like " + own.word() + ", but is read as " + kind.word() + "."));
        return Map.of(kind, track);
    }

    private Kind guess(Track track, Optional<Kind> unnamed) {
        boolean sampled = track.rateHz().isPresent();
        if (BeatLists.isFlags(track.values())
                || (!sampled && track.time().isEmpty() && BeatLists.rises(track.values()))) {
            return Kind.BEATS;
        }
        if (!sampled && selection.rateHz().isEmpty() && BeatLists.looksLikeIntervals(track.values(), track.time())) {
            return Kind.INTERVALS;
        }
        return unnamed.or(this::byFileName)
                .orElseThrow(() -> BadInput.in(
                        file,
                        "the file does not say what " + track.describe() + " holds. Say it with --as "
                                + String.join("|", Kind.words())
                                + (sampled
                                                || track.time().isPresent()
                                                || selection.rateHz().isPresent()
                                        ? "."
                                        : ", and a signal's rate with --rate.")));
    }

    private Optional<Kind> byFileName() {
        return Kind.ofLabel(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*(\\.gz)?$", ""))
                .filter(kind -> kind.channel().isPresent() && contents.tracks().size() == 1);
    }

    Track find(String channel) {
        String wanted = channel.strip();
        return Stream.<Predicate<Track>>of(
                        track -> track.label().equals(wanted),
                        track -> track.label().equalsIgnoreCase(wanted),
                        track -> Integer.toString(track.number()).equals(wanted),
                        track -> !track.label().isEmpty()
                                && Labels.words(track.label()).equals(Labels.words(wanted)),
                        track -> track.part().equalsIgnoreCase(wanted)
                                && !wanted.isEmpty()
                                && isAlone(track, other -> other.part().equals(track.part())),
                        track -> hasWords(track, wanted) && isAlone(track, other -> hasWords(other, wanted)))
                .flatMap(test -> candidates().filter(test))
                .findFirst()
                .orElseThrow(() ->
                        refuse("there is no channel " + Words.quote(channel) + " to read. Give a name or a number"));
    }

    private static boolean hasWords(Track track, String wanted) {
        return !wanted.matches("\\d*")
                && (" " + Labels.words(track.label()) + " ").contains(" " + Labels.words(wanted) + " ");
    }

    private boolean isAlone(Track track, Predicate<Track> alike) {
        return contents.tracks().stream().filter(alike).allMatch(other -> other.number() == track.number());
    }

    private Stream<Track> candidates() {
        boolean timesServe = selection.as().equals(Optional.of(Kind.BEATS));
        return Stream.concat(
                contents.tracks().stream(),
                contents.tracks().stream().filter(track -> timesServe).flatMap(track -> track.time().stream()));
    }

    private BadInput refuse(String message) {
        String listed = contents.tracks().stream()
                .limit(MOST_LISTED)
                .map(track -> track.describe().replaceFirst("channel ", ""))
                .collect(Collectors.joining(", "));
        return BadInput.in(file, message + ": " + listed + (contents.tracks().size() > MOST_LISTED ? ", ..." : "."));
    }
}
