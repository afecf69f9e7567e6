package org.physiorun.analysis.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** A recursive filter made of second-order sections, designed by the bilinear transform. */
public record IirFilter(List<Section> sections) {
    public record Section(double b0, double b1, double b2, double a1, double a2) {
        double settled(double input) {
            return input * (b0 + b1 + b2) / (1 + a1 + a2);
        }
    }

    private static final Section PASS = new Section(1, 0, 0, 0, 0);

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
            sections.add(new Section(gain, 2 * sign * gain, gain, -2 * cos / (1 + alpha), (1 - alpha) / (1 + alpha)));
        }
        return new IirFilter(List.copyOf(sections));
    }

    public static IirFilter notch(double centreHz, double widthHz, double rateHz) {
        double cos = Math.cos(2 * Math.PI * centreHz / rateHz);
        double gain = 1 / (1 + Math.tan(Math.PI * widthHz / rateHz));
        return new IirFilter(List.of(new Section(gain, -2 * cos * gain, gain, -2 * cos * gain, 2 * gain - 1)));
    }

    public IirFilter then(IirFilter next) {
        return new IirFilter(
                Stream.concat(sections.stream(), next.sections.stream()).toList());
    }

    /** Filters forwards, from rest. */
    public double[] causal(double[] input) {
        double[] output = input.clone();
        run(output, 0, 1, true);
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
        double[] work = new double[n + 2 * pad];
        System.arraycopy(input, 0, work, pad, n);
        for (int i = 1; i <= pad; i++) {
            work[pad - i] = input[i];
            work[pad + n - 1 + i] = input[n - 1 - i];
        }
        if (n > 0) {
            run(work, 0, 1, false);
            run(work, work.length - 1, -1, false);
        }
        return Arrays.copyOfRange(work, pad, pad + n);
    }

    /** Runs in place: from rest, or as if the input had always been its first value. */
    private void run(double[] values, int first, int step, boolean fromRest) {
        IntFunction<Section> at = k -> k < sections.size() ? sections.get(k) : PASS;
        for (int k = 0; k < sections.size(); k += 3) {
            runThree(at.apply(k), at.apply(k + 1), at.apply(k + 2), values, first, step, fromRest ? 0 : values[first]);
        }
    }

    /** Each section waits for its own last result, so three in one pass take little longer than one. */
    private static void runThree(Section p, Section q, Section r, double[] values, int first, int step, double before) {
        double afterP = p.settled(before);
        double afterQ = q.settled(afterP);
        double p2 = p.b2 * before - p.a2 * afterP;
        double p1 = p.b1 * before - p.a1 * afterP + p2;
        double q2 = q.b2 * afterP - q.a2 * afterQ;
        double q1 = q.b1 * afterP - q.a1 * afterQ + q2;
        double r2 = r.b2 * afterQ - r.a2 * r.settled(afterQ);
        double r1 = r.b1 * afterQ - r.a1 * r.settled(afterQ) + r2;
        for (int i = first; i >= 0 && i < values.length; i += step) {
            double w = values[i];
            double x = p.b0 * w + p1;
            p1 = p.b1 * w + p2 - p.a1 * x;
            p2 = p.b2 * w - p.a2 * x;
            double y = q.b0 * x + q1;
            q1 = q.b1 * x + q2 - q.a1 * y;
            q2 = q.b2 * x - q.a2 * y;
            double z = r.b0 * y + r1;
            r1 = r.b1 * y + r2 - r.a1 * z;
            r2 = r.b2 * y - r.a2 * z;
            values[i] = z;
        }
    }
}
