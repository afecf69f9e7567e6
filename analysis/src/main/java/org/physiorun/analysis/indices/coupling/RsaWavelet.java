package org.physiorun.analysis.indices.coupling;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.indices.core.Citations;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.SlidingWindows;
import org.physiorun.analysis.indices.core.ValidityConditions;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;

/** The heart's rhythm of breathing, followed through time by a Gabor wavelet. */
public final class RsaWavelet {
    private static final double RATE_HZ = 2;
    private static final int HALF_SAMPLES = 30;
    private static final double[] HZ = IntStream.rangeClosed(15, 40)
            .mapToDouble(hundredths -> hundredths / 100.0)
            .toArray();
    private static final double[][] COS = kernels(Math::cos);
    private static final double[][] SIN = kernels(Math::sin);
    private static final Index.Family PAPER = new Index.Family(
            List.of(Channel.ECG),
            "30 s",
            Citations.RSA,
            ValidityConditions.BREATHING_IN_SEARCHED_BAND,
            ValidityConditions.unfoldedAt(RATE_HZ));
    private static final String METHOD =
            "The intervals' spline at 2 Hz, less its mean, under Gabor wavelets of 0.15 to 0.40 Hz in steps of 0.01, each 30 s long. ";

    public static final List<Index> ALL = List.of(
            PAPER.index(
                    "rsa_power",
                    "RSA power",
                    "ms²",
                    "How strongly the heart follows the breathing.",
                    METHOD + "0.01 times the sum of their squared sizes; the mean over time.",
                    RsaWavelet::power),
            PAPER.index(
                            "rsa_frequency",
                            "RSA frequency",
                            "Hz",
                            "The breathing rate, estimated from the heart alone.",
                            METHOD + "The frequency of the largest; the mean over time.",
                            RsaWavelet::frequency)
                    .validIf(ValidityConditions.NO_BREATH_HOLD, ValidityConditions.NO_PAUSE_IN_BREATHING));

    private RsaWavelet() {}

    static IndexResult.Value power(Observation observation) {
        return measure(observation, squares -> 0.01 * Arrays.stream(squares).sum());
    }

    static IndexResult.Value frequency(Observation observation) {
        return measure(observation, squares -> {
            int largest = 0;
            for (int f = 1; f < squares.length; f++) {
                largest = squares[f] > squares[largest] ? f : largest;
            }
            return squares[largest] > 1e-12 ? HZ[largest] : Double.NaN;
        });
    }

    /** Each point is stamped at the middle of its window. */
    private static IndexResult.Value measure(Observation observation, ToDoubleFunction<double[]> ofSquares) {
        TimeSeries series = observation
                .requireSeconds(2 * HALF_SAMPLES / RATE_HZ)
                .series(stretch -> {
                    Signal spline = SlidingWindows.spline(stretch, stretch.ms(), RATE_HZ);
                    return SlidingWindows.of(
                                    spline.with(Numbers.centred(spline.samples())),
                                    2 * HALF_SAMPLES + 1,
                                    1,
                                    window -> ofSquares.applyAsDouble(squares(window.samples())))
                            .shifted(-HALF_SAMPLES / RATE_HZ);
                });
        return IndexResult.Value.meanOf(series);
    }

    private static double[] squares(double[] x) {
        double[] squares = new double[HZ.length];
        for (int f = 0; f < HZ.length; f++) {
            double real = 0;
            double imaginary = 0;
            for (int i = 0; i < x.length; i++) {
                real += x[i] * COS[f][i];
                imaginary += x[i] * SIN[f][i];
            }
            squares[f] = real * real + imaginary * imaginary;
        }
        return squares;
    }

    private static double[][] kernels(DoubleUnaryOperator wave) {
        return Arrays.stream(HZ)
                .mapToObj(hz -> {
                    double lambda = 3.61 * hz + 0.62;
                    return IntStream.rangeClosed(-HALF_SAMPLES, HALF_SAMPLES)
                            .mapToDouble(i -> hz * i / RATE_HZ)
                            .map(cycles -> 1.79
                                    / Math.sqrt(lambda / hz)
                                    * Math.exp(-Math.pow(cycles / lambda, 2))
                                    * wave.applyAsDouble(2 * Math.PI * cycles))
                            .toArray();
                })
                .toArray(double[][]::new);
    }
}
