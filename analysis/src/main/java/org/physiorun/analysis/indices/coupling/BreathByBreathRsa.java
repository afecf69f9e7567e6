package org.physiorun.analysis.indices.coupling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.indices.core.Citations;
import org.physiorun.analysis.indices.core.CuedBreath;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.NoValue;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.RrSpectrum;
import org.physiorun.analysis.indices.core.Usability;
import org.physiorun.analysis.indices.core.ValidityConditions;
import org.physiorun.analysis.signal.IirFilter;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.steps.Activity;

/** The swing of the RR intervals in each breath. */
public final class BreathByBreathRsa {
    private static final Index.Family BY_BREATH = new Index.Family(
            List.of(Channel.ECG),
            "1 whole breath",
            Citations.SLEEP,
            ValidityConditions.NO_PAUSE_IN_BREATHING,
            ValidityConditions.BEATS_AT_THEIR_TIMES);
    private static final String BREATHS =
            " The breaths are the measured ones; else the pacer's, else the cycles of the heart's own main rhythm, which a note then says.";
    private static final double SLOWEST_HZ = 0.07;
    private static final double FASTEST_HZ = 0.5;

    public static final List<Index> ALL = List.of(
            BY_BREATH.index(
                    "rsa_amplitude",
                    "RSA amplitude",
                    "bpm",
                    "How far the heart rate swings with each breath.",
                    "The highest less the lowest instantaneous heart rate from one breath's onset to the next; the mean."
                            + BREATHS,
                    mean(Swing::bpm)),
            citing(Citations.EWING)
                    .index(
                            "ei_ratio",
                            "E:I ratio",
                            "ratio",
                            "How much slower the heart beats on a breath out than on a breath in. It tests the vagus nerve, and falls with age.",
                            "The longest over the shortest RR interval in each breath; the mean." + BREATHS,
                            mean(swing -> swing.longestMs / swing.shortestMs)),
            citing(Citations.PEAK_VALLEY)
                    .index(
                            "rsa_peak_valley",
                            "peak-to-valley RSA",
                            "ms",
                            "How far the time between beats swings with each breath.",
                            "The longest less the shortest RR interval in each breath; the mean." + BREATHS,
                            mean(swing -> swing.longestMs - swing.shortestMs)));

    record Swing(TimeSpan breath, double shortestMs, double longestMs) {
        double bpm() {
            return 60_000 / shortestMs - 60_000 / longestMs;
        }
    }

    private BreathByBreathRsa() {}

    private static Index.Family citing(String source) {
        return new Index.Family(BY_BREATH.channels(), BY_BREATH.needs(), source, BY_BREATH.conditions());
    }

    private static Function<Observation, IndexResult.Value> mean(ToDoubleFunction<Swing> measure) {
        return observation -> {
            BiFunction<List<Swing>, List<String>, IndexResult.Value> value =
                    (swings, notes) -> IndexResult.Value.meanOf(new TimeSeries(
                                    swings.stream()
                                            .mapToDouble(swing -> swing.breath.to())
                                            .toArray(),
                                    swings.stream().mapToDouble(measure).toArray()))
                            .noting(notes);
            if (observation.usability().usableShare(Channel.RESPIRATION) >= Usability.LEAST_USABLE) {
                return value.apply(
                        measured(observation), observation.usability().notes(Channel.RESPIRATION));
            }
            if (observation.activity() instanceof Activity.Hold) {
                throw new NoValue("there are no breaths in a breath-hold");
            }
            List<TimeSpan> cued = CuedBreath.of(observation.cues()).stream()
                    .map(CuedBreath::span)
                    .toList();
            if (!cued.isEmpty()) {
                return value.apply(swings(observation, cued), List.of("by the pacer's breaths, as none were measured"));
            }
            List<TimeSpan> cycles = ownCycles(observation);
            return value.apply(
                    swings(observation, cycles),
                    List.of("by the cycles of the heart's own rhythm, at "
                            + Math.round(60
                                    / cycles.stream()
                                            .mapToDouble(TimeSpan::seconds)
                                            .average()
                                            .orElseThrow()) + "/min, as no breaths were measured"));
        };
    }

    static List<Swing> measured(Observation observation) {
        return swings(
                observation,
                observation.requireCycles(1).cycles().stream()
                        .map(cycle -> new TimeSpan(
                                cycle.breath().onset(), cycle.next().onset()))
                        .toList());
    }

    /** From each fall of the intervals through their mean to the next, so that a cycle holds one trough and one peak whole. */
    private static List<TimeSpan> ownCycles(Observation observation) {
        if (Numbers.isConstant(observation.longest(RrSpectrum.LEAST_SECONDS).ms())) {
            throw new NoValue(NoValue.STILL);
        }
        RrSpectrum rhythm = observation.rhythm().orElseThrow();
        double hz = observation
                .steadyPace()
                .map(pace -> pace.perMinute() / 60)
                .filter(paced -> paced < 1)
                .orElseGet(() -> rhythm.peak(SLOWEST_HZ, FASTEST_HZ));
        Signal spline = rhythm.spline();
        double[] wave = IirFilter.highPass(2, 0.6 * hz, spline.rateHz())
                .then(IirFilter.lowPass(4, 1.6 * hz, spline.rateHz()))
                .zeroPhase(spline.samples(), spline.length());
        double[] falls = IntStream.range(1, wave.length)
                .filter(i -> wave[i - 1] > 0 && wave[i] <= 0)
                .mapToDouble(spline::time)
                .toArray();
        return IntStream.range(1, falls.length)
                .mapToObj(i -> new TimeSpan(falls[i - 1], falls[i]))
                .toList();
    }

    private static List<Swing> swings(Observation observation, List<TimeSpan> breaths) {
        List<Swing> swings = new ArrayList<>();
        for (RrIntervals.Stretch stretch : observation.requireIntervals(2).stretches()) {
            double[] stamps = stretch.stamps();
            for (TimeSpan breath : breaths) {
                int from = Beats.firstAtOrAfter(stamps, breath.from());
                int to = Beats.firstAtOrAfter(stamps, breath.to());
                if (breath.from() >= stretch.times()[0] && to < stamps.length && to - from >= 2) {
                    DoubleSummaryStatistics range =
                            Arrays.stream(stretch.ms(), from, to).summaryStatistics();
                    swings.add(new Swing(breath, range.getMin(), range.getMax()));
                }
            }
        }
        if (swings.isEmpty()) {
            throw new NoValue("needs a whole breath with unbroken beats, has none");
        }
        return swings;
    }
}
