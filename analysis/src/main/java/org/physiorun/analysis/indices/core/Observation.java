package org.physiorun.analysis.indices.core;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import org.physiorun.analysis.data.Breaths;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.detection.DetectedSignals;
import org.physiorun.analysis.detection.quality.SignalFlaw;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.signal.Resampling;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.steps.Activity;
import org.physiorun.protocols.model.steps.Pace;
import org.physiorun.protocols.support.Words;

/** What the indices are computed from: the signals, beats and breaths of one stretch of time. */
public final class Observation {

    private static final double FILE_BASELINE_SECONDS = 180;

    private final RunContext context;
    private final DetectedSignals detected;
    private final Map<Channel, RrIntervals> wholes;
    private final List<TimeSpan> spans;
    private final Channel heart;

    /** With those that are doubtful, or were filled in close together. */
    private final RrIntervals allIntervals;

    private final RrIntervals intervals;
    private final Usability usability;

    private final Map<Channel, Observation> bySource = new EnumMap<>(Channel.class);
    private final Map<String, IndexResult.Value> values = new HashMap<>();
    private final Map<Class<? extends Record>, Record> shared = new HashMap<>();
    private final Map<Channel, Optional<Signal>> signals = new EnumMap<>(Channel.class);

    /**
     * Makes one.
     *
     * @param spans the time that counts, in order
     * @param heart where its beats come from
     */
    Observation(
            RunContext context,
            DetectedSignals detected,
            Map<Channel, RrIntervals> wholes,
            List<TimeSpan> spans,
            Channel heart) {
        this.context = context;
        this.detected = detected;
        this.wholes = wholes;
        this.spans = spans;
        this.heart = heart;
        this.allIntervals = wholes.getOrDefault(heart, RrIntervals.NONE).within(spans);
        this.intervals = allIntervals.trusted();
        this.usability = new Usability(this, spans);
    }

    /** A whole file. Its first three minutes are its baseline. */
    public static Observation of(Recording recording, AnalysisPlan plan) {
        RunContext context = new RunContext(plan, List.of());
        context.baselineAt(
                new TimeSpan(recording.span().from(), recording.span().from() + FILE_BASELINE_SECONDS));
        return context.observe(DetectedSignals.of(recording, plan.sensor()), List.of());
    }

    /** One block of this observation. */
    public Observation within(TimeSpan span) {
        return keeping(List.of(span));
    }

    public Observation keeping(List<TimeSpan> kept) {
        return new Observation(
                context,
                detected,
                wholes,
                kept.stream()
                        .flatMap(span -> spans.stream().map(span::intersect))
                        .filter(span -> span.seconds() > 0)
                        .toList(),
                heart);
    }

    /** Other time of the same recording. */
    public Observation elsewhere(TimeSpan span) {
        return new Observation(context, detected, wholes, List.of(span), heart);
    }

    public Observation withBeatsFrom(Channel source) {
        return source == heart
                ? this
                : bySource.computeIfAbsent(source, other -> new Observation(context, detected, wholes, spans, other));
    }

    /** An index's value is computed once, however many others are made from it. */
    IndexResult.Value remembering(String index, Supplier<IndexResult.Value> formula) {
        IndexResult.Value known = values.get(index);
        if (known == null) {
            known = formula.get();
            values.put(index, known);
        }
        return known;
    }

    /** What several indices start from is computed once too. Its type is its name. */
    public <T extends Record> T once(Class<T> type, Supplier<T> computation) {
        if (!shared.containsKey(type)) {
            shared.put(type, computation.get());
        }
        return type.cast(requireNonNull(shared.get(type)));
    }

    /** What the protocol has the participant do in this time. */
    public Activity activity() {
        return context.activityDuring(span());
    }

    /** Empty where no stretch is long enough for a spectrum. */
    public Optional<RrSpectrum> rhythm() {
        return intervals.stretches().stream()
                        .anyMatch(
                                stretch -> stretch.seconds() >= RrSpectrum.LEAST_SECONDS - 1e-9 && stretch.count() >= 3)
                ? Optional.of(
                        once(RrSpectrum.class, () -> RrSpectrum.of(longest(RrSpectrum.LEAST_SECONDS), this::setting)))
                : Optional.empty();
    }

    public Usability usability() {
        return usability;
    }

    RrIntervals allIntervals() {
        return allIntervals;
    }

    public RunContext context() {
        return context;
    }

    public Channel heart() {
        return heart;
    }

    public double setting(IndexSetting setting) {
        return setting.in(context.plan().settings());
    }

    public DetectedSignals detected() {
        return detected;
    }

    public TimeSpan span() {
        return spans.isEmpty()
                ? new TimeSpan(0, 0)
                : new TimeSpan(spans.get(0).from(), spans.get(spans.size() - 1).to());
    }

    public double seconds() {
        return spans.stream().mapToDouble(TimeSpan::seconds).sum();
    }

    public boolean contains(double time) {
        return spans.stream().anyMatch(span -> span.contains(time));
    }

    public List<RunContext.Cue> cues() {
        return once(
                        Cues.class,
                        () -> new Cues(context.cues().stream()
                                .filter(cue -> contains(cue.span().from() + 0.05))
                                .toList()))
                .all();
    }

    private record Cues(List<RunContext.Cue> all) {}

    public boolean has(Channel channel) {
        return channel == Channel.ECG
                ? wholes.containsKey(heart)
                : detected.recording().signal(channel).isPresent();
    }

    /** With a gap wherever it is unusable, or the time does not count. */
    public Optional<Signal> signal(Channel channel) {
        return signals.computeIfAbsent(
                channel,
                wanted -> detected.usable(wanted, span()).map(signal -> signal.without(span().without(spans))));
    }

    public RrIntervals intervals() {
        return intervals;
    }

    /** Those of the whole recording that this lies in. */
    public RrIntervals wholeIntervals(Channel source) {
        return wholes.getOrDefault(source, RrIntervals.NONE);
    }

    /** Some of its intervals without their trend, if the settings ask for that. */
    public RrIntervals detrended(RrIntervals some) {
        double lambda = setting(IndexSetting.DETREND_LAMBDA);
        return lambda == 0 ? some : Detrending.of(some, lambda);
    }

    public Breaths breaths() {
        return detected.breaths().within(spans);
    }

    /** Also those that are not trusted: they say nothing of variability, but they count the beats. */
    public RrIntervals requireAllIntervals() {
        if (allIntervals.count() == 0) {
            throw new NoValue(usability.whyNoBeats());
        }
        if (detected.recording().beats().isPresent() && !detected.repaired().containsKey(heart)) {
            usability.assessment(Channel.ECG).find(SignalFlaw.Kind.REPEATED).ifPresent(flaw -> {
                throw new NoValue(flaw.note());
            });
        }
        return allIntervals;
    }

    /** The intervals, of which there must be at least this many. */
    public RrIntervals requireIntervals(int least) {
        requireAllIntervals();
        if (intervals.count() < least) {
            throw new NoValue(
                    intervals.count() == 0
                            ? "nearly every interval needed correction"
                            : "needs " + Words.count(least, "interval") + ", has " + intervals.count());
        }
        return intervals;
    }

    /** The intervals, of which at least this many must follow one another. */
    public RrIntervals requireInARow(int least) {
        int most = requireIntervals(least).stretches().stream()
                .mapToInt(RrIntervals.Stretch::count)
                .max()
                .orElse(0);
        if (most < least) {
            throw new NoValue("needs " + least + " intervals without a gap, has " + most);
        }
        return intervals;
    }

    /** The stretches of intervals that last at least this long. */
    public RrIntervals requireSeconds(double least) {
        List<RrIntervals.Stretch> enough = requireIntervals(1).stretches().stream()
                .filter(stretch -> stretch.seconds() >= least - 1e-9 && stretch.count() >= 3)
                .toList();
        if (enough.isEmpty()) {
            throw NoValue.tooShort(
                    least,
                    intervals.stretches().stream()
                            .mapToDouble(RrIntervals.Stretch::seconds)
                            .max()
                            .orElse(0),
                    intervals.stretches().size() > 1);
        }
        return new RrIntervals(enough);
    }

    public RrIntervals.Stretch longest(double leastSeconds) {
        return Collections.max(
                requireSeconds(leastSeconds).stretches(), Comparator.comparingDouble(RrIntervals.Stretch::seconds));
    }

    /** For a formula that needs one unbroken stretch. It gets the longest, with a note if that is not all. */
    public IndexResult.Value onLongest(double leastSeconds, Function<RrIntervals.Stretch, IndexResult.Value> formula) {
        RrIntervals.Stretch longest = longest(leastSeconds);
        return formula.apply(longest)
                .notingIf(
                        intervals.stretches().size() > 1,
                        "from the longest stretch without a gap, " + Words.seconds(longest.seconds()));
    }

    public Signal require(Channel channel) {
        return signal(channel).orElseThrow(() -> new NoValue("needs " + channel.label() + ", has none"));
    }

    /** The breaths, of which at least this many must be followed by another. */
    public Breaths requireCycles(int least) {
        require(Channel.RESPIRATION);
        Breaths breaths = breaths();
        if (breaths.cycles().size() < least) {
            throw new NoValue("needs " + Words.count(least, "whole breath") + ", has "
                    + breaths.cycles().size());
        }
        return breaths;
    }

    /** Breaths/min, where there are breaths. */
    public OptionalDouble breathingRate() {
        double[] periods = breaths().periods();
        return periods.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(60 / Numbers.median(periods));
    }

    /** The stretches of the breathing curve, as bin means, that have at least this many samples. */
    public List<Signal> requireCurves(double stepSeconds, int leastSamples) {
        Signal signal = require(Channel.RESPIRATION);
        if (signal.rateHz() * stepSeconds < 1 - 1e-9) {
            throw new NoValue("needs respiration sampled at " + Words.number(1 / stepSeconds, 2) + " Hz or more, has "
                    + Words.number(signal.rateHz(), 2) + " Hz");
        }
        List<Signal> stretches = signal.stretches();
        if (stretches.isEmpty()) {
            throw new NoValue(
                    detected.mistaken().containsKey(Channel.RESPIRATION)
                            ? "no breath was found"
                            : "the respiration is flat or missing");
        }
        List<Signal> curves = stretches.stream()
                .map(stretch -> Resampling.binMean(stretch, stepSeconds))
                .filter(curve -> curve.length() >= leastSamples)
                .toList();
        if (curves.isEmpty()) {
            double longest =
                    stretches.stream().mapToDouble(Signal::seconds).max().orElse(0);
            double needed = Math.ceil(((leastSamples - 1) * stepSeconds + 1 / signal.rateHz()) * 10 - 1e-6) / 10;
            throw NoValue.tooShort(needed, longest, longest < signal.seconds());
        }
        return curves;
    }

    public List<CuedBreath> cuedBreaths() {
        return once(CuedBreaths.class, () -> new CuedBreaths(CuedBreath.of(cues())))
                .all();
    }

    private record CuedBreaths(List<CuedBreath> all) {}

    /** In breaths/min. */
    OptionalDouble cuedRate() {
        return steadyPace()
                .map(pace -> OptionalDouble.of(pace.perMinute()))
                .orElseGet(() -> cuedBreaths().stream()
                        .mapToDouble(breath -> 60 / breath.span().seconds())
                        .average());
    }

    /** The pace of a block that has no cues, where the protocol alone says what it was. */
    public Optional<Pace> steadyPace() {
        return cues().isEmpty()
                        && activity() instanceof Pace pace
                        && pace.rampTo().isEmpty()
                        && pace.varyPeriod() + pace.fm() == 0
                ? Optional.of(pace)
                : Optional.empty();
    }
}
