package org.physiorun.kernels;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.detection.RPeakDetector;
import org.physiorun.analysis.detection.correction.RrCorrection;
import org.physiorun.analysis.signal.IirFilter;
import org.physiorun.analysis.signal.KdTree;
import org.physiorun.analysis.signal.Numbers;

/** The loops in which an analysis spends its time: on 20 minutes of ECG at 250 Hz, and on a night of 30,000 beats. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class Kernels {
    private final Random random = new Random(1);
    private final Signal ecg = new Signal(
            "mV",
            250,
            0,
            IntStream.range(0, 300_000)
                    .mapToDouble(i -> Math.exp(-Math.pow(i % 211 - 100, 2) / 12) + 0.02 * random.nextGaussian())
                    .toArray());
    private final double[] night = IntStream.range(0, 30_000)
            .mapToDouble(i -> 950 + 40 * Math.sin(1.5 * i) + 20 * random.nextGaussian())
            .toArray();
    private final double[][] templates = IntStream.range(2, night.length)
            .mapToObj(i -> new double[] {night[i - 2], night[i - 1], night[i]})
            .toArray(double[][]::new);

    @Benchmark
    public double[] bandPass() {
        return IirFilter.highPass(2, 9, 250).then(IirFilter.lowPass(4, 30, 250)).zeroPhase(ecg.samples(), 250);
    }

    @Benchmark
    public Beats rPeaks() {
        return RPeakDetector.in(ecg);
    }

    @Benchmark
    public double median() {
        return Numbers.median(night);
    }

    @Benchmark
    public RrIntervals correction() {
        return RrCorrection.of(Beats.ofIntervals(night));
    }

    @Benchmark
    public long entropyPairs() {
        return KdTree.pairsWithin(templates, 3, 7);
    }
}
