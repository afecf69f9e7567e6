package org.physiorun.analysis.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** A recursive filter made of second-order sections, designed by the bilinear transform. */
public record IirFilter(List<Section> sections) {
    /** Its transfer function is gain (1 + b1 z⁻¹ + z⁻²) / (1 + a1 z⁻¹ + a2 z⁻²). */
    public record Section(double gain, double b1, double a1, double a2) {
        /** Without the gain. */
        double settled(double input) {
            return input * (2 + b1) / (1 + a1 + a2);
        }
    }

    private static final Section PASS = new Section(1, 0, 0, 1);

    /** A Butterworth high-pass of even order. */
    public static IirFilter highPass(int order, double cutoffHz, double rateHz) {
        return butterworth(order, cutoffHz, rateHz, -1);
    }

    /** A Butterworth low-pass of even order. */
    public static IirFilter lowPass(int order, double cutoffHz, double rateHz) {
        return butterworth(order, cutoffHz, rateHz, 1);
    }

    private static IirFilter butterworth(int order, double cutoffHz, double rateHz, int sign) {
        double omega = 2 * Math.PI * cutoffHz / rateHz;
        double cos = Math.cos(omega);
        List<Section> sections = new ArrayList<>();
        for (int k = 0; k < order / 2; k++) {
            double alpha = Math.sin(omega) * Math.sin(Math.PI * (2 * k + 1) / (2 * order));
            double gain = (1 - sign * cos) / 2 / (1 + alpha);
            sections.add(new Section(gain, 2 * sign, -2 * cos / (1 + alpha), (1 - alpha) / (1 + alpha)));
        }
        return new IirFilter(List.copyOf(sections));
    }

    public static IirFilter notch(double centreHz, double widthHz, double rateHz) {
        double cos = Math.cos(2 * Math.PI * centreHz / rateHz);
        double gain = 1 / (1 + Math.tan(Math.PI * widthHz / rateHz));
        return new IirFilter(List.of(new Section(gain, -2 * cos, -2 * cos * gain, 2 * gain - 1)));
    }

    public IirFilter then(IirFilter next) {
        return new IirFilter(
                Stream.concat(sections.stream(), next.sections.stream()).toList());
    }

    /** Filters forwards, from rest. */
    public double[] causal(double[] input) {
        double[] output = input.clone();
        run(new double[][] {output}, 1, true);
        return output;
    }

    /**
     * Filters forwards and then backwards, so that nothing is delayed.
     *
     * @param padding how many samples are mirrored beyond each end, for the filter to settle in
     */
    public double[] zeroPhase(double[] input, int padding) {
        int n = input.length;
        int pad = Math.max(0, Math.min(padding, n - 1));
        double[] before = new double[pad];
        double[] output = input.clone();
        double[] after = new double[pad];
        for (int i = 1; i <= pad; i++) {
            before[pad - i] = input[i];
            after[i - 1] = input[n - 1 - i];
        }
        if (n > 0) {
            run(pad == 0 ? new double[][] {output} : new double[][] {before, output, after}, 1, false);
            run(pad == 0 ? new double[][] {output} : new double[][] {after, output}, -1, false);
        }
        return output;
    }

    /** Runs in place, through one piece after another: from rest, or as if the input had always been its first value. */
    private void run(double[][] pieces, int step, boolean fromRest) {
        IntFunction<Section> at = k -> k < sections.size() ? sections.get(k) : PASS;
        for (int k = 0; k < sections.size(); k += 3) {
            double before = fromRest ? 0 : pieces[0][step > 0 ? 0 : pieces[0].length - 1];
            runThree(at.apply(k), at.apply(k + 1), at.apply(k + 2), pieces, step, before);
        }
    }

    /** Each section waits for its own last result, so three in one pass take little longer than one. */
    private static void runThree(Section p, Section q, Section r, double[][] pieces, int step, double before) {
        double gain = p.gain * q.gain * r.gain;
        double start = gain * before;
        double afterP = p.settled(start);
        double afterQ = q.settled(afterP);
        double afterR = r.settled(afterQ);
        double p1 = afterP - start;
        double p2 = start - p.a2 * afterP;
        double q1 = afterQ - afterP;
        double q2 = afterP - q.a2 * afterQ;
        double r1 = afterR - afterQ;
        double r2 = afterQ - r.a2 * afterR;
        for (double[] values : pieces) {
            for (int i = step > 0 ? 0 : values.length - 1, left = values.length; left > 0; i += step, left--) {
                double w = gain * values[i];
                double x = w + p1;
                p1 = p.b1 * w + p2 - p.a1 * x;
                p2 = w - p.a2 * x;
                double y = x + q1;
                q1 = q.b1 * x + q2 - q.a1 * y;
                q2 = x - q.a2 * y;
                double z = y + r1;
                r1 = r.b1 * y + r2 - r.a1 * z;
                r2 = y - r.a2 * z;
                values[i] = z;
            }
        }
    }
}
