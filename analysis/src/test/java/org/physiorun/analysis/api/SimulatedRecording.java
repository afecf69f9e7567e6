package org.physiorun.analysis.api;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One person's known beats and breaths, on their way to a text file. Each stage can be spoilt before the next is made. */
final class SimulatedRecording {
    static final double SECONDS = 150;

    enum Source {
        ECG,
        PULSE,
        BELT,
        ECG_AND_BELT,
        INTERVALS,
        STAMPED_INTERVALS
    }

    final Random random;
    final Source source;
    final double rateHz;
    final Map<String, Double> truth = new LinkedHashMap<>();

    /** As the sensor will show them. */
    List<Double> beats = new ArrayList<>();

    final Set<Double> ventricular = new HashSet<>();
    final double[] onsets;
    final double[] depths;
    double dicrotic = 0.2;

    /** When each row is really sampled. */
    double[] times;

    double[] heart;
    double[] belt;

    /** The time, then each value. */
    List<double[]> rows = new ArrayList<>();

    final List<String> headings = new ArrayList<>();
    String preamble = "";
    int timeDecimals = 6;
    boolean groupThousands;

    SimulatedRecording(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        source = Source.values()[random.nextInt(Source.values().length)];
        rateHz = source == Source.BELT
                ? pick(25, 50, 100)
                : source == Source.PULSE ? pick(64, 100, 200) : pick(125, 250, 500);
        double period = between(3.4, 4.9);
        onsets = DoubleStream.iterate(
                        -between(0.5, 3),
                        time -> time < SECONDS + 10,
                        time -> time + period * (1 + 0.04 * random.nextGaussian()))
                .toArray();
        depths = Arrays.stream(onsets)
                .map(onset -> 1 + 0.08 * random.nextGaussian())
                .toArray();
        double mean = between(620, 980);
        double quick = between(18, 55);
        double slow = between(18, 45);
        double time = between(0.4, 0.9);
        while (time < SECONDS - 0.6) {
            beats.add(time);
            time += (mean
                            + quick * Math.cos(2 * Math.PI * breathsAt(time))
                            + slow * Math.sin(2 * Math.PI * 0.09 * time)
                            + 3 * random.nextGaussian())
                    / 1000;
        }
        double[] ms = IntStream.range(1, beats.size())
                .mapToDouble(i -> 1000 * (beats.get(i) - beats.get(i - 1)))
                .toArray();
        if (source != Source.BELT) {
            double average = Arrays.stream(ms).average().orElseThrow();
            truth.put("mean_hr", 60_000 / average);
            truth.put(
                    "sdnn",
                    Math.sqrt(Arrays.stream(ms)
                                    .map(each -> (each - average) * (each - average))
                                    .sum()
                            / (ms.length - 1)));
            truth.put(
                    "rmssd",
                    Math.sqrt(IntStream.range(1, ms.length)
                            .mapToDouble(i -> Math.pow(ms[i] - ms[i - 1], 2))
                            .average()
                            .orElseThrow()));
            truth.put("lf", slow * slow / 2);
            truth.put("hf", quick * quick / 2);
            truth.put("rsa_frequency", 1 / period);
        }
        if (hasBelt()) {
            truth.put("breath_rate", 60 * (breathsAt(SECONDS) - breathsAt(0)) / SECONDS);
            truth.put("breath_peak_frequency", 1 / period);
        }
        times = IntStream.range(0, (int) (SECONDS * rateHz))
                .mapToDouble(i -> i / rateHz)
                .toArray();
    }

    double between(double least, double most) {
        return least + (most - least) * random.nextDouble();
    }

    double pick(double... choices) {
        return choices[random.nextInt(choices.length)];
    }

    boolean isList() {
        return source == Source.INTERVALS || source == Source.STAMPED_INTERVALS;
    }

    boolean isSignal() {
        return !isList();
    }

    boolean isStampedList() {
        return source == Source.STAMPED_INTERVALS;
    }

    boolean hasTimes() {
        return source != Source.INTERVALS;
    }

    boolean hasBeats() {
        return source != Source.BELT;
    }

    boolean hasBelt() {
        return source == Source.BELT || source == Source.ECG_AND_BELT;
    }

    boolean hasEcg() {
        return source == Source.ECG || source == Source.ECG_AND_BELT;
    }

    boolean hasHeartSignal() {
        return hasEcg() || source == Source.PULSE;
    }

    /** One of its signals, at random. */
    double[] anySignal() {
        return hasBelt() && (!hasHeartSignal() || random.nextBoolean()) ? belt : heart;
    }

    private double breathsAt(double time) {
        int breath = -Arrays.binarySearch(onsets, time) - 2;
        return breath + (time - onsets[breath]) / (onsets[breath + 1] - onsets[breath]);
    }

    private static double bell(double x, double width) {
        return Math.abs(x) > 6 * width ? 0 : Math.exp(-x * x / (2 * width * width));
    }

    /** Makes the signals, each about 1 high. */
    void sample(boolean pulseShape) {
        double[] at = beats.stream().mapToDouble(beat -> beat).toArray();
        heart = new double[isList() ? 0 : times.length];
        belt = new double[heart.length];
        for (int i = 0, first = 0; i < heart.length; i++) {
            while (first < at.length && at[first] < times[i] - 1) {
                first++;
            }
            for (int b = first; b < at.length && at[b] < times[i] + 0.3 && hasHeartSignal(); b++) {
                double since = times[i] - at[b];
                heart[i] += pulseShape
                        ? bell(since - 0.15, since < 0.15 ? 0.045 : 0.07) + dicrotic * bell(since - 0.42, 0.06)
                        : !ventricular.isEmpty() && ventricular.contains(at[b])
                                ? -1.2 * bell(since, 0.028) + 0.4 * bell(since - 0.24, 0.06)
                                : 0.12 * bell(since + 0.17, 0.025)
                                        - 0.1 * bell(since + 0.03, 0.008)
                                        + bell(since, 0.011)
                                        - 0.2 * bell(since - 0.03, 0.008)
                                        + 0.28 * bell(since - 0.25, 0.045);
            }
            heart[i] += (pulseShape ? 0.002 : 0.008) * random.nextGaussian();
            double breaths = breathsAt(times[i]);
            double part = breaths % 1;
            belt[i] = depths[(int) breaths]
                            * (1 - Math.cos(Math.PI * (part < 0.42 ? part / 0.42 : 1 + (part - 0.42) / 0.58)))
                            / 2
                    + 0.006 * random.nextGaussian();
        }
    }

    void tabulate() {
        headings.add("time");
        if (isList()) {
            headings.add(List.of("RR (ms)", "IBI", "rr_ms").get(random.nextInt(3)));
            IntStream.range(1, beats.size())
                    .forEach(i ->
                            rows.add(new double[] {beats.get(i), Math.rint(1000 * (beats.get(i) - beats.get(i - 1)))}));
            return;
        }
        List<double[]> columns = new ArrayList<>(List.of(times));
        if (hasHeartSignal()) {
            headings.add(hasEcg() ? "ECG" : "PPG");
            columns.add(heart);
        }
        if (hasBelt()) {
            headings.add("Resp");
            columns.add(belt);
        }
        IntStream.range(0, times.length)
                .forEach(i -> rows.add(
                        columns.stream().mapToDouble(column -> column[i]).toArray()));
    }

    /** In a layout drawn at random: the separator, the decimal sign, the unit and origin of time, and the ends of lines. */
    String text() {
        char separator = ",;\t".charAt(random.nextInt(3));
        boolean comma = separator != ',' && !groupThousands && random.nextBoolean();
        double perSecond = pick(1, 1000);
        double origin = pick(0, 0, 1_700_000_000);
        String newline = random.nextBoolean() ? "\n" : "\r\n";
        int first = source == Source.INTERVALS ? 1 : 0;
        headings.set(0, perSecond == 1 ? "time (s)" : "Time [ms]");
        StringBuilder text = new StringBuilder(
                preamble + String.join("" + separator, headings.subList(first, headings.size())) + newline);
        for (double[] row : rows) {
            for (int c = first; c < headings.size(); c++) {
                double value = c >= row.length ? Double.NaN : c == 0 ? (origin + row[0]) * perSecond : row[c];
                String cell = Double.isNaN(value)
                        ? (headings.size() - first == 1 ? "n/a" : "")
                        : groupThousands && c > 0
                                ? String.format(
                                        Locale.ROOT, separator == ',' && first == 0 ? "\"%,.0f\"" : "%,.0f", value)
                                : decimal(value, c > 0 ? 4 : perSecond == 1 ? timeDecimals : timeDecimals - 3);
                text.append(comma ? cell.replace('.', ',') : cell)
                        .append(c == headings.size() - 1 ? newline : "" + separator);
            }
        }
        return text.toString();
    }

    private static String decimal(double value, int decimals) {
        return BigDecimal.valueOf(Math.round(value * Math.pow(10, decimals)), decimals)
                .stripTrailingZeros()
                .toPlainString();
    }
}
