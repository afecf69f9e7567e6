package org.physiorun.analysis.indices;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Curve;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.indices.core.NoValue;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;

/** A few seconds of ECG for a student to read, with the waves of one beat. */
public final class EcgStrip {
    public static final String VIEW = "ecg_strip";
    public static final double SECONDS = 5;
    public static final List<String> WAVES = List.of("P", "Q", "R", "S", "T");

    private EcgStrip() {}

    /** The signal, named by its unit, from the middle of the longest stretch; and the five waves, of which one that is not seen is NaN. Times are from the strip's start. */
    static List<Curve> of(Observation observation) {
        Signal whole = observation
                .detected()
                .recording()
                .signal(Channel.ECG)
                .filter(signal -> observation.heart() == Channel.ECG)
                .orElseThrow(() -> new NoValue("needs ECG"));
        RrIntervals.Stretch stretch = observation.longest(SECONDS + 2);
        int middle = Math.max(
                1,
                Beats.firstAtOrAfter(
                        stretch.times(), (stretch.times()[0] + stretch.times()[stretch.count()] - SECONDS) / 2));
        double start = stretch.times()[middle] - 0.4;
        Signal strip = whole.within(new TimeSpan(start, start + SECONDS));
        double level = Numbers.median(Numbers.present(strip.samples()));
        double[] beats = Arrays.stream(stretch.times())
                .filter(time -> time > start + 0.3 && time < start + SECONDS - 0.5)
                .toArray();
        DoubleUnaryOperator at = time ->
                strip.samples()[Math.min(strip.length() - 1, strip.sampleAt(time - 0.5 / strip.rateHz()))] - level;
        // The waves are looked for in the mean beat, where noise and drift are smaller.
        DoubleUnaryOperator mean = offset -> {
            double sum = 0;
            for (double beat : beats) {
                sum += at.applyAsDouble(beat + offset);
            }
            return sum / beats.length;
        };
        double height = mean.applyAsDouble(0);
        double named = beats[Math.min(1, beats.length - 1)];
        double[] times = DoubleStream.of(
                        turn(mean, -0.28, -0.08, 1, 0.03 * height),
                        turn(mean, -0.07, -0.008, -1, 0.02 * height),
                        0,
                        turn(mean, 0.008, 0.09, -1, 0.02 * height),
                        turn(mean, 0.12, Math.min(0.45, 0.6 * stretch.ms()[middle] / 1000), 1, 0.05 * height))
                .map(offset -> height > 0 ? named + offset : Double.NaN)
                .toArray();
        return List.of(
                new Curve(strip.unit(), TimeSeries.of(strip).shifted(-start).map(value -> value - level)),
                new Curve(
                        "waves",
                        new TimeSeries(
                                Arrays.stream(times).map(time -> time - start).toArray(),
                                Arrays.stream(times)
                                        .map(time -> Double.isNaN(time) ? time : at.applyAsDouble(time))
                                        .toArray())));
    }

    /** The offset of a peak, or of a trough, that lies inside the range and stands out from both of its ends; else NaN. */
    private static double turn(DoubleUnaryOperator wave, double from, double to, int sign, double least) {
        double best = DoubleStream.iterate(from, offset -> offset <= to, offset -> offset + 0.002)
                .boxed()
                .max(Comparator.comparingDouble(offset -> sign * wave.applyAsDouble(offset)))
                .orElse(from);
        return DoubleStream.of(from, to)
                        .allMatch(end -> sign * (wave.applyAsDouble(best) - wave.applyAsDouble(end)) > least)
                ? best
                : Double.NaN;
    }
}
