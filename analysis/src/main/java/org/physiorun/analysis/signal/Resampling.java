package org.physiorun.analysis.signal;

import java.util.Arrays;
import java.util.BitSet;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSeries;

/** Ways to another sampling rate. */
public final class Resampling {
    /** Of a bin: keeps a sample that lies on a bin's edge from slipping into the bin before. */
    private static final double SLACK = 1e-9;

    private Resampling() {}

    /**
     * Sample k is the mean of the input from (k − ½) steps, included, to (k + ½) steps, for each k up to the last
     * input sample. The input must have at least one sample in each step.
     */
    public static Signal binMean(Signal input, double stepSeconds) {
        double perBin = input.rateHz() * stepSeconds;
        double[] samples = input.samples();
        double[] means = new double[(int) Math.floor((samples.length - 1) / perBin + SLACK) + 1];
        for (int k = 0; k < means.length; k++) {
            int from = (int) Math.max(0, Math.ceil((k - 0.5 - SLACK) * perBin));
            int to = (int) Math.min(samples.length, Math.ceil((k + 0.5 - SLACK) * perBin));
            means[k] = mean(samples, from, to);
        }
        return new Signal(input.unit(), 1 / stepSeconds, input.start(), means);
    }

    /** Averages whole groups of samples, so that the rate comes to between this one and twice it. */
    public static Signal downTo(Signal input, double leastRateHz) {
        int group = (int) (input.rateHz() / leastRateHz);
        if (group < 2) {
            return input;
        }
        double[] means = new double[input.length() / group];
        Arrays.setAll(means, k -> mean(input.samples(), k * group, (k + 1) * group));
        return new Signal(input.unit(), input.rateHz() / group, input.time((group - 1) / 2.0), means);
    }

    /** The lowest and the highest sample of each step, in their order: enough to draw a signal by. Gaps stay gaps. */
    public static TimeSeries outline(Signal input, double stepSeconds) {
        int group = (int) (stepSeconds * input.rateHz());
        if (group < 3) {
            return TimeSeries.of(input);
        }
        double[] samples = input.samples();
        int[] places = new int[samples.length / group * 2];
        for (int k = 0; k < places.length / 2; k++) {
            int low = k * group;
            int high = low;
            for (int i = low; i < (k + 1) * group; i++) {
                low = samples[i] < samples[low] ? i : low;
                high = samples[i] > samples[high] ? i : high;
            }
            places[2 * k] = Math.min(low, high);
            places[2 * k + 1] = Math.max(low, high);
        }
        return new TimeSeries(
                Arrays.stream(places).mapToDouble(input::time).toArray(),
                Arrays.stream(places).mapToDouble(i -> samples[i]).toArray());
    }

    /**
     * Even samples, from time 0, of values that were taken at uneven times: a cubic through the four around each.
     *
     * @param breaks the values before which there is a gap
     */
    public static double[] atRate(double[] times, double[] values, BitSet breaks, double rateHz, int length) {
        double[] samples = new double[length];
        for (int k = 0, next = 1; k < length; k++) {
            while (next < times.length - 1 && times[next] <= k / rateHz) {
                next++;
            }
            double step = times[next] - times[next - 1];
            double part = step > 0 ? Math.min(1, (k / rateHz - times[next - 1]) / step) : 0;
            double rise = values[next] - values[next - 1];
            double leaving = step * slope(times, values, breaks, next - 1) - rise;
            double arriving = step * slope(times, values, breaks, next) - rise;
            samples[k] = breaks.get(next) && part > SLACK
                    ? Double.NaN
                    : cubic(values[next - 1], rise, leaving, arriving, part);
        }
        return samples;
    }

    /**
     * Hermite's cubic, part of the way from one value to the next. It is a straight line where a slope is NaN.
     *
     * @param leaving how much more than {@code rise} the slope at the start would rise over the whole way; likewise {@code arriving}
     */
    public static double cubic(double from, double rise, double leaving, double arriving, double part) {
        double bend = part * (1 - part) * ((1 - part) * leaving - part * arriving);
        return from + part * rise + (Double.isFinite(bend) ? bend : 0);
    }

    /** NaN at an end of a stretch. */
    private static double slope(double[] times, double[] values, BitSet breaks, int at) {
        return at == 0 || at == times.length - 1 || breaks.get(at) || breaks.get(at + 1)
                ? Double.NaN
                : (values[at + 1] - values[at - 1]) / (times[at + 1] - times[at - 1]);
    }

    /** Summed from the first value, so that a constant gives exactly that constant. */
    private static double mean(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i] - values[from];
        }
        return values[from] + sum / (to - from);
    }
}
