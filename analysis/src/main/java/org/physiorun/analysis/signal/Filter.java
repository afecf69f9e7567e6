package org.physiorun.analysis.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A recursive filter made of second-order sections, designed by the bilinear transform. */
public record Filter(List<Section> sections) {
    public record Section(double b0, double b1, double b2, double a1, double a2) {}

    public static final Filter NONE = new Filter(List.of());

    /** A Butterworth high-pass of even order. */
    public static Filter highPass(int order, double cutoffHz, double rateHz) {
        return butterworth(order, cutoffHz, rateHz, -1);
    }

    /** A Butterworth low-pass of even order. */
    public static Filter lowPass(int order, double cutoffHz, double rateHz) {
        return butterworth(order, cutoffHz, rateHz, 1);
    }

    private static Filter butterworth(int order, double cutoffHz, double rateHz, int sign) {
        double omega = 2 * Math.PI * cutoffHz / rateHz;
        double cos = Math.cos(omega);
        List<Section> sections = new ArrayList<>();
        for (int k = 0; k < order / 2; k++) {
            double alpha = Math.sin(omega) * Math.sin(Math.PI * (2 * k + 1) / (2 * order));
            double gain = (1 - sign * cos) / 2 / (1 + alpha);
            sections.add(new Section(gain, 2 * sign * gain, gain, -2 * cos / (1 + alpha), (1 - alpha) / (1 + alpha)));
        }
        return new Filter(List.copyOf(sections));
    }

    public static Filter notch(double centreHz, double widthHz, double rateHz) {
        double cos = Math.cos(2 * Math.PI * centreHz / rateHz);
        double gain = 1 / (1 + Math.tan(Math.PI * widthHz / rateHz));
        return new Filter(List.of(new Section(gain, -2 * cos * gain, gain, -2 * cos * gain, 2 * gain - 1)));
    }

    public Filter then(Filter next) {
        return new Filter(
                Stream.concat(sections.stream(), next.sections.stream()).toList());
    }

    /** Filters forwards, from rest. */
    public double[] causal(double[] input) {
        double[] output = input.clone();
        sections.forEach(section -> run(section, output, 0, 1, 0));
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
            sections.forEach(section -> run(section, work, 0, 1, work[0]));
            sections.forEach(section -> run(section, work, work.length - 1, -1, work[work.length - 1]));
        }
        return Arrays.copyOfRange(work, pad, pad + n);
    }

    /** Runs one section in place, as if its input had always been {@code before}. */
    private static void run(Section s, double[] values, int first, int step, double before) {
        double settled = before * (s.b0 + s.b1 + s.b2) / (1 + s.a1 + s.a2);
        double z2 = s.b2 * before - s.a2 * settled;
        double z1 = s.b1 * before - s.a1 * settled + z2;
        for (int i = first; i >= 0 && i < values.length; i += step) {
            double x = values[i];
            double y = s.b0 * x + z1;
            z1 = s.b1 * x - s.a1 * y + z2;
            z2 = s.b2 * x - s.a2 * y;
            values[i] = y;
        }
    }
}
