package org.physiorun.analysis.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.Span;
import org.physiorun.protocols.model.Channel;
import org.physiorun.protocols.text.BadInput;
import org.physiorun.protocols.text.Words;

/** Decides which of a file's tracks are wanted and what they are, and turns them into signals and beats. */
final class Interpretation {
    private static final double RATE_TOLERANCE = 0.002;
    private static final int LEAST_THINNED = 10;
    /** A span may overshoot the last beat or sample by this much before that is worth a warning. */
    private static final double END_SLACK_SECONDS = 2;

    private final Path file;
    private final Contents contents;
    private final Selection selection;
    private final List<String> inferred = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    Interpretation(Path file, Contents contents, Selection selection) {
        this.file = file;
        this.contents = contents;
        this.selection = selection;
        warnings.addAll(contents.warnings());
    }

    Loaded load(Optional<Kind> unnamed) {
        if (selection.as().equals(Optional.of(Kind.STAGES))) {
            throw BadInput.in(file, "sleep stages belong to a study's block. Take them in with `physiorun import`.");
        }
        if (contents.tracks().isEmpty()) {
            throw BadInput.in(
                    file,
                    "it holds "
                            + (contents.marks().isEmpty()
                                    ? "no signal"
                                    : Words.count(contents.marks().size(), "annotation") + " and no signal")
                            + ". Name the file that has the signals. A hypnogram is imported with --as stages.");
        }
        Map<Channel, Signal> signals = new EnumMap<>(Channel.class);
        Optional<Beats> beats = Optional.empty();
        BeatLists lists = new BeatLists(file, inferred::add, warnings::add);
        for (Map.Entry<Kind, Track> choice : new TrackChoice(file, contents, selection, warnings::add)
                .choose(unnamed)
                .entrySet()) {
            Track track = choice.getValue();
            if (Arrays.stream(track.values()).allMatch(Double::isNaN)) {
                throw BadInput.in(file, track.describe() + " holds no values. Choose another with --channel.");
            }
            switch (choice.getKey()) {
                case INTERVALS -> beats = Optional.of(lists.ofIntervals(track, track.time()));
                case BEATS -> beats = Optional.of(lists.ofTimes(track, selection.rateHz()));
                default -> signals.put(choice.getKey().channel().orElseThrow(), signal(choice.getKey(), track));
            }
        }
        return new Loaded(cut(new Recording(signals, beats)), List.copyOf(inferred), List.copyOf(warnings));
    }

    /** A track on its clock. Empty where neither the file nor the user gives its rate. */
    Optional<Signal> clocked(Track track) {
        Optional<Signal> own = track.time()
                // A time of day is often that of arrival, so a rate that is stated or given counts for more.
                .filter(time -> !time.unit().equals(ClockText.UNIT)
                        || (track.rateHz().isEmpty() && selection.rateHz().isEmpty()))
                .flatMap(time -> TimeColumn.of(file, time, selection.rateHz()))
                .map(clock -> clock.stamp(file, track, warnings::add))
                .or(() -> track.rateHz().stream()
                        .mapToObj(rate -> new Signal(track.unit(), rate, track.start(), track.values()))
                        .findFirst());
        if (selection.rateHz().isPresent()) {
            double rate = selection.rateHz().getAsDouble();
            own.filter(stated -> Math.abs(stated.rateHz() / rate - 1) > RATE_TOLERANCE)
                    .ifPresent(stated -> warnings.add("the file's own rate is " + Words.number(stated.rateHz(), 3)
                            + " Hz, but the " + Words.exact(rate) + " Hz given is used."));
            return Optional.of(new Signal(
                    track.unit(),
                    rate,
                    own.map(Signal::start).orElse(0.0),
                    own.map(Signal::samples).orElse(track.values())));
        }
        return own;
    }

    private Signal signal(Kind kind, Track track) {
        Signal signal = clocked(track)
                .map(Interpretation::thinned)
                .orElseThrow(
                        () -> BadInput.in(
                                file,
                                "the file does not say its sampling rate. Give it with --rate HZ, or in a manifest's rate column."));
        if (kind == Kind.RESPIRATION
                && !signal.unit().contains("/")
                && Labels.words(track.label()).matches("flow|flujo")) {
            signal = new Signal(("flow " + signal.unit()).strip(), signal.rateHz(), signal.start(), signal.samples());
        }
        inferred.add(track.describe() + " as " + kind.word()
                + (track.isCardiac() && selection.as().isEmpty() ? " (by its shape)" : "") + ", "
                + Words.number(signal.rateHz(), 3) + " Hz, "
                + Words.seconds(signal.seconds())
                + (signal.start() == 0 ? "" : " starting at " + Words.number(signal.start(), 3) + " s")
                + (signal.unit().isEmpty() ? "" : ", in " + signal.unit()));
        return signal;
    }

    /** A slower channel in a table of faster ones has a value in every k-th row alone. */
    private static Signal thinned(Signal signal) {
        double[] samples = signal.samples();
        int[] first = IntStream.range(0, samples.length)
                .filter(i -> !Double.isNaN(samples[i]))
                .limit(LEAST_THINNED)
                .toArray();
        int step = first.length < LEAST_THINNED ? 1 : first[1] - first[0];
        if (step == 1
                || IntStream.range(0, samples.length)
                        .anyMatch(i -> !Double.isNaN(samples[i]) && (i - first[0]) % step != 0)) {
            return signal;
        }
        return new Signal(
                signal.unit(),
                signal.rateHz() / step,
                signal.time(first[0]),
                IntStream.iterate(first[0], i -> i < samples.length, i -> i + step)
                        .mapToDouble(i -> samples[i])
                        .toArray());
    }

    private Recording cut(Recording whole) {
        Span asked = selection.span();
        Span held = whole.span();
        if (asked.equals(Span.ALL)) {
            return whole;
        }
        String holds = "the recording runs from " + Words.seconds(held.from()) + " to " + Words.seconds(held.to());
        if (asked.intersect(held).seconds() == 0) {
            throw BadInput.in(file, holds + ", so nothing lies in the time asked for. Check \"from\" and \"to\".");
        }
        if ((Double.isFinite(asked.to()) && asked.to() > held.to() + END_SLACK_SECONDS)
                || (Double.isFinite(asked.from()) && asked.from() < held.from() - END_SLACK_SECONDS)) {
            warnings.add(holds + ", so only "
                    + Words.seconds(asked.intersect(held).seconds()) + " of the time asked for is there.");
        }
        return whole.within(asked);
    }
}
