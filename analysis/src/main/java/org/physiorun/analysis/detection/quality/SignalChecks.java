package org.physiorun.analysis.detection.quality;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Breaths;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.detection.BreathDetector;
import org.physiorun.analysis.detection.DetectedSignals;
import org.physiorun.analysis.detection.ForeignRhythms;
import org.physiorun.analysis.detection.RPeakDetector;
import org.physiorun.analysis.detection.RepairedSignal;
import org.physiorun.analysis.detection.UnusableStretch;
import org.physiorun.analysis.detection.WaveformClassifier;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Words;

/**
 * The checks of a signal's samples.
 *
 * @param signal the part of the repaired signal that is looked at
 */
record SignalChecks(
        DetectedSignals detected, Channel channel, RepairedSignal whole, Signal signal, List<TimeSpan> spans) {
    private static final int EXCERPTS = 12;

    /** Of the height of the beats. */
    private static final double HUM_SHARE = 0.15;

    private static final double LEAST_LEVELS = 10;

    /** A beat cannot be timed to a few ms from fewer samples a second. */
    private static final double LEAST_ECG_HZ = 90;

    private static final double LEAST_PULSE_HZ = 22;

    static Optional<SignalChecks> of(DetectedSignals detected, Channel channel, List<TimeSpan> spans) {
        return Optional.ofNullable(detected.repaired().get(channel))
                .filter(whole -> !spans.isEmpty())
                .map(whole -> new SignalChecks(
                        detected,
                        channel,
                        whole,
                        whole.signal()
                                .within(new TimeSpan(
                                        spans.get(0).from(),
                                        spans.get(spans.size() - 1).to())),
                        spans));
    }

    Stream<SignalFlaw> flaws() {
        Optional<SignalFlaw> mistaken =
                Optional.ofNullable(detected.mistaken().get(channel)).map(this::wrongSignal);
        Channel kind = detected.readAs(channel);

        Optional<SignalFlaw> foreign = detected.unusable().stream()
                .filter(each -> each.channel() == channel
                        && each.span().intersect(signal.span()).seconds() > 0)
                .flatMap(each -> foreignRhythm(each.cause()).stream())
                .findFirst()
                .or(this::uncountedBreathing);
        if (foreign.isPresent() || (mistaken.isPresent() && kind == channel)) {
            return foreign.or(() -> mistaken).stream();
        }
        boolean heart = kind == Channel.ECG || kind == Channel.PULSE;
        return Stream.of(
                        mistaken,
                        repair(
                                whole.wraps(),
                                SignalFlaw.Kind.WRAPPED,
                                count -> "the " + name() + " wraps round its integer range "
                                        + Words.count(count, "time") + ", and was unwrapped"),
                        repair(
                                whole.spikes(),
                                SignalFlaw.Kind.SPIKES,
                                count -> Words.count(count, "spike") + " taken out of the " + name()),
                        repair(
                                whole.dropouts(),
                                SignalFlaw.Kind.DROPOUTS,
                                count -> Words.count(count, "short dropout") + " bridged in the " + name()),
                        clipped(),
                        heart || kind == Channel.RESPIRATION ? fewLevels(heart) : Optional.<SignalFlaw>empty(),
                        heart ? slow(kind) : Optional.<SignalFlaw>empty(),
                        heart ? hum() : Optional.<SignalFlaw>empty(),
                        heart ? noise(kind) : kind == Channel.RESPIRATION ? ripple() : Optional.<SignalFlaw>empty(),
                        kind == Channel.ECG ? inverted() : Optional.<SignalFlaw>empty())
                .flatMap(Optional::stream);
    }

    private String name() {
        return channel.label();
    }

    private static Optional<SignalFlaw> flawIf(boolean holds, SignalFlaw.Kind kind, Supplier<String> note) {
        return holds ? Optional.of(new SignalFlaw(kind, note.get())) : Optional.empty();
    }

    private Optional<SignalFlaw> foreignRhythm(UnusableStretch.Cause cause) {
        return flawIf(
                        cause == UnusableStretch.Cause.TOO_FAST,
                        SignalFlaw.Kind.WRONG_SIGNAL,
                        () -> "the " + name() + " repeats itself at over " + ForeignRhythms.FASTEST_BPM
                                + " bpm, which is too fast to be counted; it may be an animal's or a machine's, or have a wrong sampling rate")
                .or(
                        () -> flawIf(
                                cause == UnusableStretch.Cause.DISTURBED,
                                SignalFlaw.Kind.NOISE,
                                () -> "the " + name()
                                        + " has spikes at an exact period, as from a scanner or a stimulator, and they cannot be told from its beats"));
    }

    private Optional<SignalFlaw> uncountedBreathing() {
        // Where the rest of the recording has its breaths, this is a breath-hold.
        if (channel != Channel.RESPIRATION
                || (detected.breaths().all().size() > whole.signal().seconds() / 20 && signal.seconds() < 90)
                || detected.breaths().within(spans).all().size() > signal.seconds() / 20) {
            return Optional.empty();
        }
        return flawIf(
                        ForeignRhythms.isPanting(signal),
                        SignalFlaw.Kind.WRONG_SIGNAL,
                        () -> "the breathing is at over 50 breaths/min, which is too fast to be counted")
                .or(
                        () -> flawIf(
                                !detected.mistaken().containsKey(channel) && ForeignRhythms.isShaken(signal),
                                SignalFlaw.Kind.NOISE,
                                () ->
                                        "a steady movement, such as the steps of running, shakes the respiration and hides the breaths"));
    }

    private SignalFlaw wrongSignal(Channel real) {
        if (channel == Channel.ECG
                && real == Channel.RESPIRATION
                && signal.excerpts(2, EXCERPTS).stream()
                        .allMatch(piece -> Numbers.rms(Numbers.differences(piece.samples())) * signal.rateHz()
                                > 2 * Math.PI * 25 * Numbers.sd(piece.samples()))) {
            return new SignalFlaw(
                    SignalFlaw.Kind.HUM, "the ECG holds nothing but mains hum, as when an electrode is off");
        }

        return new SignalFlaw(
                SignalFlaw.Kind.WRONG_SIGNAL,
                "the " + name() + " channel looks like "
                        + (real == Channel.ECG ? "an ECG" : real == Channel.PULSE ? "a pulse wave" : "breathing")
                        + (detected.readAs(channel) == channel
                                ? ", so the plugs or the columns may be swapped"
                                : ", and is read as one"));
    }

    private Optional<SignalFlaw> repair(double[] times, SignalFlaw.Kind kind, IntFunction<String> note) {
        int count = spans.stream()
                .mapToInt(span -> Beats.firstAtOrAfter(times, span.to()) - Beats.firstAtOrAfter(times, span.from()))
                .sum();
        return flawIf(count > 0, kind, () -> note.apply(count));
    }

    /** A wave that is cut off stays at one end of its range again and again, for far longer than at the values next to it. */
    private Optional<SignalFlaw> clipped() {
        double[] x = signal.samples();
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        int repeats = 0;
        for (double value : x) {
            if (value <= least || value >= most) {
                repeats += value == least || value == most ? 1 : 0;
                least = value < least ? value : least;
                most = value > most ? value : most;
            }
        }
        return flawIf(
                most > least && repeats > 1 && (pilesUp(most, least) || pilesUp(least, most)),
                SignalFlaw.Kind.CLIPPED,
                () -> "the " + name() + " is clipped: its peaks are cut flat");
    }

    private boolean pilesUp(double limit, double opposite) {
        double[] x = signal.samples();
        double band = 0.1 * Math.abs(limit - opposite);
        int at = 0;
        int near = 0;
        int visits = 0;
        boolean away = true;
        for (double value : x) {
            double distance = Math.abs(value - limit);
            if (distance > band) {
                away = true;
            } else if (value == limit) {
                at++;
                visits += away ? 1 : 0;
                away = false;
            } else if (distance < band) {
                near++;
            }
        }
        boolean breathing = channel == Channel.RESPIRATION;
        // CO2, and a made-up signal, may rest exactly on their lowest value.
        boolean rests = (limit < opposite
                        && limit == 0
                        && breathing
                        && detected.recording()
                                .signal(channel)
                                .orElseThrow()
                                .unit()
                                .matches("(?i)mmHg|kPa|%"))
                || at > 0.6 * x.length;
        return !rests && near > 0 && at > near && visits >= Math.max(3, signal.seconds() / (breathing ? 30 : 8));
    }

    /** Judged on the whole recording, as a breath-hold has few values by its nature. */
    private Optional<SignalFlaw> fewLevels(boolean heart) {
        List<Signal> pieces = whole.signal().excerpts(heart ? 2 : 10, EXCERPTS).stream()
                .filter(piece -> !Numbers.isConstant(piece.samples()))
                .toList();
        if (pieces.isEmpty() || !hasFewValues()) {
            return Optional.empty();
        }
        double step = Numbers.median(pieces.stream()
                .mapToDouble(piece -> Numbers.quantile(changes(piece), 0.05))
                .toArray());
        // The range of an excerpt may be a sigh's.
        double[] swings = heart || detected.breaths().all().isEmpty()
                ? pieces.stream()
                        .mapToDouble(piece -> Numbers.range(piece.samples()))
                        .toArray()
                : detected.breaths().all().stream()
                        .mapToDouble(Breaths.Breath::amplitude)
                        .toArray();
        double levels = Numbers.median(swings) / step + 1;
        return flawIf(
                levels < LEAST_LEVELS,
                SignalFlaw.Kind.COARSE,
                () -> "the " + name() + " is too coarse: its swing has only about " + Math.round(levels)
                        + " different values");
    }

    private boolean hasFewValues() {
        return whole.signal().excerpts(10, 3).stream()
                .anyMatch(piece ->
                        Arrays.stream(piece.samples()).distinct().limit(40).count() < Math.min(40, piece.length() / 2));
    }

    private static double[] changes(Signal piece) {
        double[] steps = Numbers.differences(piece.samples());
        int count = 0;
        for (double step : steps) {
            steps[count] = Math.abs(step);
            count += step == 0 ? 0 : 1;
        }
        return Arrays.copyOf(steps, count);
    }

    /** A logger may also write each value several times, and so claim a rate that the sensor does not have. */
    private Optional<SignalFlaw> slow(Channel kind) {
        double rate = signal.rateHz()
                / Numbers.median(DoubleStream.concat(
                                DoubleStream.of(1),
                                signal.excerpts(2, EXCERPTS).stream().mapToDouble(SignalChecks::rowsPerValue))
                        .toArray());
        return flawIf(
                rate < (kind == Channel.ECG ? LEAST_ECG_HZ : LEAST_PULSE_HZ) * 0.99,
                SignalFlaw.Kind.COARSE,
                () -> "the " + name() + " has only " + Words.number(rate, 1)
                        + " values a second, which is too coarse for beat-to-beat variability");
    }

    /** The shortest stay of a value, where the signal moves in steps far above its resolution. */
    private static double rowsPerValue(Signal piece) {
        double[] x = piece.samples();
        double[] changes = changes(piece);
        // Where well over half of the rows differ from the one before, many stays are one row long.
        if (changes.length < 10
                || changes.length > 0.6 * x.length
                || Numbers.quantile(changes, 0.98) < 2.5 * Numbers.quantile(changes, 0)) {
            return 1;
        }
        return Numbers.quantile(
                Numbers.differences(IntStream.range(1, x.length)
                        .filter(i -> x[i] != x[i - 1])
                        .asDoubleStream()
                        .toArray()),
                0.05);
    }

    private Optional<SignalFlaw> hum() {
        List<Signal> pieces = signal.excerpts(1.5, EXCERPTS);
        return Stream.of(50, 60)
                .filter(hz -> pieces.size() > 1 && Math.abs(Math.IEEEremainder(hz, signal.rateHz())) > 20)
                .filter(hz -> Numbers.quantile(
                                pieces.stream()
                                        .mapToDouble(piece -> humShare(piece, hz))
                                        .toArray(),
                                0.7)
                        > HUM_SHARE)
                .map(hz ->
                        new SignalFlaw(SignalFlaw.Kind.HUM, "the " + name() + " has strong mains hum (" + hz + " Hz)"))
                .findFirst();
    }

    /** The hum's amplitude over the height of what is left without it. */
    private static double humShare(Signal piece, double hz) {
        double[] x = Numbers.detrended(piece.samples());

        double turn = 2 * Math.PI * hz / piece.rateHz();
        // Goertzel's recurrence gives one frequency's amplitude, and another the Hann window's cosine.
        double pull = 2 * Math.cos(turn);
        double windowPull = 2 * Math.cos(2 * Math.PI / x.length);
        double cosine = 1;
        double cosineBefore = windowPull / 2;
        double last = 0;
        double beforeLast = 0;
        for (double value : x) {
            double next = value * (1 - cosine) + pull * last - beforeLast;
            beforeLast = last;
            last = next;
            double nextCosine = windowPull * cosine - cosineBefore;
            cosineBefore = cosine;
            cosine = nextCosine;
        }
        double amplitude = 2 * Math.hypot(last - beforeLast * pull / 2, beforeLast * Math.sin(turn)) / x.length;
        return amplitude / Math.max(Numbers.range(x) - 1.6 * amplitude, 0.2 * amplitude + Double.MIN_NORMAL);
    }

    private Optional<SignalFlaw> noise(Channel kind) {
        return flawIf(
                signal.rateHz() >= RPeakDetector.LEAST_RATE_HZ
                        && (kind == Channel.ECG
                                        ? WaveformClassifier.ofComplexes(signal)
                                        : WaveformClassifier.of(signal))
                                .filter(shape -> kind == Channel.ECG
                                        ? shape.peaked() < 9
                                        : shape.peaked() < 6 && shape.quick() > 0.1 * shape.middle())
                                .isPresent(),
                SignalFlaw.Kind.NOISE,
                () -> "the " + name() + " is noisy, which blurs the times of its beats");
    }

    private Optional<SignalFlaw> ripple() {
        double[] depths = detected.breaths().within(spans).all().stream()
                .mapToDouble(Breaths.Breath::amplitude)
                .toArray();

        return flawIf(
                depths.length > 2
                        && detected.volume()
                                .filter(volume ->
                                        BreathDetector.isNoisy(volume.within(signal.span()), Numbers.median(depths)))
                                .isPresent(),
                SignalFlaw.Kind.NOISE,
                () -> "the respiration is noisy, so shallow breaths may be missed");
    }

    /** Some leads have a deep S wave by nature, but their T wave still points up. */
    private Optional<SignalFlaw> inverted() {
        double[] beats = detected.beats()
                .getOrDefault(channel, Beats.NONE)
                .within(signal.span())
                .times();
        double[] down = IntStream.iterate(0, i -> i < beats.length - 1, i -> i + Math.max(1, beats.length / 20))
                .mapToDouble(i -> pointsDown(beats[i], Math.min(0.42, 0.6 * (beats[i + 1] - beats[i]))))
                .filter(Double::isFinite)
                .toArray();
        return flawIf(
                down.length >= 3 && Numbers.mean(down) > 0.7,
                SignalFlaw.Kind.INVERTED,
                () -> "the " + name()
                        + " is upside down, as when the arm electrodes are swapped; its beat times still hold");
    }

    /** 1 or 0; NaN near a gap. */
    private double pointsDown(double beat, double tWaveEnd) {
        Signal cycle = signal.within(new TimeSpan(beat - 0.25, beat + tWaveEnd));
        double[] qrs = cycle.within(new TimeSpan(beat - 0.06, beat + 0.06)).samples();
        double[] t = cycle.within(new TimeSpan(beat + 0.13, beat + tWaveEnd)).samples();
        if (qrs.length < 3 || t.length < 3 || Double.isNaN(Numbers.mean(cycle.samples()))) {
            return Double.NaN;
        }
        double level = Numbers.median(
                cycle.within(new TimeSpan(beat - 0.25, beat + 0.13)).samples());
        double depth = level - Numbers.quantile(qrs, 0);
        return depth > 1.8 * (Numbers.quantile(qrs, 1) - level) && Numbers.mean(t) - level < 0.01 * depth ? 1 : 0;
    }
}
