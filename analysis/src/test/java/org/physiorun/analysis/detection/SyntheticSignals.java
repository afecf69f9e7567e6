package org.physiorun.analysis.detection;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Signal;

/** Signals whose beats and breaths are known. */
public final class SyntheticSignals {
    private SyntheticSignals() {}

    /** Intervals of a mean length in ms, plus sinusoids given as amplitude and frequency in turn. */
    public static Beats beats(double seconds, double meanMs, double... waves) {
        DoubleUnaryOperator ms = time -> meanMs
                + IntStream.range(0, waves.length / 2)
                        .mapToDouble(i -> waves[2 * i] * Math.sin(2 * Math.PI * waves[2 * i + 1] * time))
                        .sum();
        return Beats.of(
                DoubleStream.iterate(0.6, time -> time < seconds - 0.6, time -> time + ms.applyAsDouble(time) / 1000)
                        .toArray());
    }

    public static Signal signal(double seconds, double rateHz, DoubleUnaryOperator curve) {
        return new Signal(
                "",
                rateHz,
                0,
                IntStream.range(0, (int) (seconds * rateHz))
                        .mapToDouble(i -> curve.applyAsDouble(i / rateHz))
                        .toArray());
    }

    public static double bell(double x, double width) {
        return Math.exp(-x * x / (2 * width * width));
    }

    public static DoubleUnaryOperator train(double[] beats, DoubleUnaryOperator wave) {
        return time -> Arrays.stream(
                        beats, Beats.firstAtOrAfter(beats, time - 1), Beats.firstAtOrAfter(beats, time + 0.4))
                .map(beat -> wave.applyAsDouble(time - beat))
                .sum();
    }

    public static DoubleUnaryOperator ecg(double[] beats, double tWave) {
        return train(
                beats,
                since -> 0.12 * bell(since + 0.17, 0.025)
                        - 0.1 * bell(since + 0.03, 0.008)
                        + bell(since, 0.011)
                        - 0.2 * bell(since - 0.03, 0.008)
                        + tWave * bell(since - 0.26, 0.045));
    }
}
