package org.physiorun.analysis.indices.circulation;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.detection.PulseDetector;
import org.physiorun.analysis.indices.core.Citations;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.NoValue;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.ValidityCondition;
import org.physiorun.protocols.model.signals.Channel;

/** Blood pressure beat by beat, from a continuous wave. */
public final class BloodPressure {
    private static final Index.Family WAVE = new Index.Family(
            List.of(Channel.PRESSURE),
            "1 beat of a pressure wave in mmHg",
            Citations.USUAL,
            ValidityCondition.noted(
                    "nearly all beats have a pressure that a person can have", BloodPressure::implausible));
    private static final String BEATS =
            " between one upstroke of the wave and the next; the mean. Beats are left out whose pressure is not from 15 to 300 mmHg or swings by under 10, as while a line is zeroed or flushed.";

    public static final List<Index> ALL = List.of(
            WAVE.index(
                    "systolic",
                    "systolic pressure",
                    "mmHg",
                    "The highest blood pressure in each heartbeat.",
                    "The highest sample" + BEATS,
                    mean(DoubleSummaryStatistics::getMax)),
            WAVE.index(
                    "diastolic",
                    "diastolic pressure",
                    "mmHg",
                    "The lowest blood pressure in each heartbeat.",
                    "The lowest sample" + BEATS,
                    mean(DoubleSummaryStatistics::getMin)),
            WAVE.index(
                    "mean_pressure",
                    "mean arterial pressure",
                    "mmHg",
                    "The pressure that drives the blood, over the whole heartbeat.",
                    "The mean of the samples" + BEATS,
                    mean(DoubleSummaryStatistics::getAverage)));

    private record Beat(double end, DoubleSummaryStatistics mmHg) {}

    private BloodPressure() {}

    static Signal wave(Observation observation) {
        Signal wave = observation.require(Channel.PRESSURE);
        if (wave.unit().matches("(?i)[kh]?pa|[mµu]?v|cm ?h2o|m?bar|psi|counts?|adc")) {
            throw new NoValue("needs pressure in mmHg, has it in " + wave.unit());
        }
        return wave;
    }

    /** A missing sample makes it NaN, and so not plausible. */
    static DoubleSummaryStatistics between(Signal wave, double from, double to) {
        return Arrays.stream(wave.samples(), wave.sampleAt(from), wave.sampleAt(to))
                .summaryStatistics();
    }

    static boolean isPlausible(DoubleSummaryStatistics mmHg) {
        return mmHg.getMin() >= 15 && mmHg.getMax() <= 300 && mmHg.getMax() - mmHg.getMin() >= 10;
    }

    private static List<Beat> beats(Observation observation) {
        Signal wave = wave(observation);
        return PulseDetector.in(wave).aWaves().beats().stretches().stream()
                .flatMap(times -> IntStream.range(1, times.length)
                        .mapToObj(i -> new Beat(times[i], between(wave, times[i - 1], times[i]))))
                .toList();
    }

    private static Optional<String> implausible(Observation observation) {
        List<Beat> beats = beats(observation);
        long odd = beats.stream().filter(beat -> !isPlausible(beat.mmHg)).count();
        return ValidityCondition.when(
                odd > 0.02 * beats.size(),
                () -> odd + " of " + beats.size() + " beats have no plausible pressure, and are left out");
    }

    private static Function<Observation, IndexResult.Value> mean(ToDoubleFunction<DoubleSummaryStatistics> measure) {
        return observation -> {
            List<Beat> all = beats(observation);
            List<Beat> beats =
                    all.stream().filter(beat -> isPlausible(beat.mmHg)).toList();
            if (2 * beats.size() <= all.size()) {
                throw new NoValue(
                        all.isEmpty()
                                ? "no beats were found in the pressure"
                                : "most of the wave is no blood pressure in mmHg");
            }
            return IndexResult.Value.meanOf(new TimeSeries(
                    beats.stream().mapToDouble(Beat::end).toArray(),
                    beats.stream().map(Beat::mmHg).mapToDouble(measure).toArray()));
        };
    }
}
