package org.physiorun.analysis.indices.breathing;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.indices.core.CuedBreath;
import org.physiorun.analysis.signal.Numbers;

/** The fit to a pacer whose cues were recorded. */
record CuedFit(List<Signal> curves, List<CuedBreath> breaths, boolean anyPhase) implements PacerFit {

    private static final double LAG_STEP_SECONDS = 0.05;

    /** Of a breath: nobody who follows is further ahead, or further behind. The heart may be at any phase. */
    private static final double MOST_EARLY = 0.15;

    private static final double MOST_LATE = 0.3;

    @Override
    public TimeSeries correlations() {
        return correlations(lag());
    }

    double period() {
        return Numbers.median(
                breaths.stream().mapToDouble(breath -> breath.span().seconds()).toArray());
    }

    double[] sampled(CuedBreath breath, double lag) {
        double[] values = new double[CuedBreath.POINTS];
        Arrays.fill(values, Double.NaN);
        double from = breath.span().from() + lag;
        double seconds = breath.span().seconds();
        for (Signal curve : curves) {
            double[] x = curve.samples();
            double first = (from - curve.start()) * curve.rateHz();
            double step = seconds * curve.rateHz() / CuedBreath.POINTS;
            for (int i = 0; i < CuedBreath.POINTS && first < x.length; i++) {
                double place = first + i * step;
                if (place >= 0 && place < x.length) {
                    values[i] = x[Math.min(x.length - 1, (int) (place + 0.5 - 1e-6))];
                }
            }
        }
        return values;
    }

    /** NaN for a breath in which the signal is missing. */
    TimeSeries correlations(double lag) {
        return new TimeSeries(
                breaths.stream().mapToDouble(breath -> breath.span().to()).toArray(),
                breaths.stream()
                        .mapToDouble(breath -> Numbers.correlation(sampled(breath, lag), breath.heights()))
                        .toArray());
    }

    @Override
    public double lag() {
        double period = period();
        return IntStream.rangeClosed((int) (-(anyPhase ? 0.5 : MOST_EARLY) * period / LAG_STEP_SECONDS), (int)
                        ((anyPhase ? 0.5 : MOST_LATE) * period / LAG_STEP_SECONDS))
                .mapToObj(step -> Map.entry(
                        step / (1 / LAG_STEP_SECONDS),
                        Arrays.stream(correlations(step * LAG_STEP_SECONDS).present())
                                .average()
                                .orElse(-1)))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    @Override
    public double locking() {
        return resultant(Arrays.stream(phases()).filter(Double::isFinite).toArray());
    }

    @Override
    public double[] phases() {
        return breaths.stream()
                .map(breath -> sampled(breath, 0))
                .mapToDouble(CuedFit::phase)
                .toArray();
    }

    static double phase(double[] x) {
        return Math.atan2(component(x, Math::sin), component(x, Math::cos));
    }

    /** The length of the mean of these angles' unit vectors. */
    static double resultant(double[] phases) {
        return Math.hypot(
                        Arrays.stream(phases).map(Math::cos).sum(),
                        Arrays.stream(phases).map(Math::sin).sum())
                / phases.length;
    }

    private static double component(double[] x, DoubleUnaryOperator wave) {
        return IntStream.range(0, CuedBreath.POINTS)
                .mapToDouble(i -> x[i] * wave.applyAsDouble(2 * Math.PI * i / CuedBreath.POINTS))
                .sum();
    }
}
