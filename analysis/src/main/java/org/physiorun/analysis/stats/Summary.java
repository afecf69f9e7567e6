package org.physiorun.analysis.stats;

import org.apache.commons.math3.distribution.TDistribution;
import org.physiorun.analysis.signal.Numbers;

/** A sample's mean, with its sample SD and its 95 % confidence interval. */
public record Summary(int n, double mean, double sd, double low, double high) {
    /** Of at least two values. */
    public static Summary of(double[] values) {
        int n = values.length;
        double mean = Numbers.mean(values);
        double sd = Numbers.sd(values);
        double half = new TDistribution(null, n - 1, 1e-14).inverseCumulativeProbability(0.975) * sd / Math.sqrt(n);
        return new Summary(n, mean, sd, mean - half, mean + half);
    }
}
