package org.physiorun.analysis.api;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One thing that goes wrong in a lab.
 *
 * @param namedBy what a note must say to count as naming it
 */
record Corruption(
        String name,
        Stage stage,
        Predicate<SimulatedRecording> applies,
        String namedBy,
        Consumer<SimulatedRecording> spoil) {
    enum Stage {
        BODY,
        SENSOR,
        CONVERTER,
        ROWS,
        STAMPS
    }

    private static final String GAP = "usable|without a gap|dropout|corrected";
    private static final String BEATS = "corrected|ectopic|irregular|usable|without a gap";
    private static final String NOTHING = "(?!)";

    static final List<Corruption> ALL = List.of(
            new Corruption(
                    "ectopic beats",
                    Stage.BODY,
                    SimulatedRecording::hasBeats,
                    BEATS,
                    r -> early(r, 5 + r.random.nextInt(20), r.beats.size() - 5, 25 + r.random.nextInt(40))),
            new Corruption(
                    "bigeminy",
                    Stage.BODY,
                    SimulatedRecording::hasBeats,
                    BEATS,
                    r -> early(r, 30, 60 + r.random.nextInt(60), 2)),
            new Corruption(
                    "trigeminy",
                    Stage.BODY,
                    SimulatedRecording::hasBeats,
                    BEATS,
                    r -> early(r, 20, 60 + r.random.nextInt(80), 3)),
            new Corruption(
                    "missed beats",
                    Stage.BODY,
                    SimulatedRecording::hasBeats,
                    BEATS,
                    r -> IntStream.of(120, 70, 25).forEach(i -> r.beats.remove(i + r.random.nextInt(10)))),
            new Corruption(
                    "false beats",
                    Stage.BODY,
                    SimulatedRecording::isList,
                    BEATS,
                    r -> IntStream.of(110, 40).forEach(i -> r.beats.add(i, r.beats.get(i) - r.between(0.22, 0.36)))),
            new Corruption(
                    "sighs",
                    Stage.BODY,
                    SimulatedRecording::hasBelt,
                    "sighs|no breath",
                    r -> scaleBreaths(r, 4 + r.random.nextInt(8), r.between(2.5, 7))),
            new Corruption(
                    "shallow breaths",
                    Stage.BODY,
                    SimulatedRecording::hasBelt,
                    "no breath",
                    r -> scaleBreaths(r, 3 + r.random.nextInt(6), r.between(0.12, 0.4))),
            new Corruption(
                    "large dicrotic wave",
                    Stage.BODY,
                    r -> r.source == SimulatedRecording.Source.PULSE,
                    BEATS,
                    r -> r.dicrotic = r.between(0.45, 0.8)),
            new Corruption("changing step", Stage.BODY, SimulatedRecording::isSignal, NOTHING, r -> {
                double turn = r.between(20, 130);
                double factor = r.pick(0.8, 1.02, 1.1, 1.25);
                r.times = DoubleStream.iterate(
                                0,
                                time -> time < SimulatedRecording.SECONDS,
                                time -> time + (time < turn ? 1 : factor) / r.rateHz)
                        .toArray();
            }),
            new Corruption(
                    "uneven steps",
                    Stage.BODY,
                    SimulatedRecording::isSignal,
                    NOTHING,
                    r -> r.times = DoubleStream.iterate(
                                    0,
                                    time -> time < SimulatedRecording.SECONDS,
                                    time -> time + r.between(0.7, 1.3) / r.rateHz)
                            .toArray()),
            new Corruption(
                    "pulse wave named ECG",
                    Stage.SENSOR,
                    SimulatedRecording::hasEcg,
                    "pulse wave",
                    r -> r.sample(true)),
            new Corruption("plugs swapped", Stage.SENSOR, r -> r.hasEcg() && r.hasBelt(), "swapped", r -> {
                double[] ecg = r.heart;
                r.heart = r.belt;
                r.belt = ecg;
            }),
            new Corruption(
                    "inverted",
                    Stage.SENSOR,
                    SimulatedRecording::isSignal,
                    NOTHING,
                    r -> map(r, r.anySignal(), (time, value) -> -value)),
            new Corruption("hum", Stage.SENSOR, r -> r.hasHeartSignal() && r.rateHz > 100, "hum", r -> {
                double hz = r.pick(50, 60) + r.between(-0.1, 0.1);
                double size = r.between(0.05, 1.5);
                map(r, r.heart, (time, value) -> value + size * Math.sin(2 * Math.PI * hz * time));
            }),
            new Corruption("noise", Stage.SENSOR, SimulatedRecording::isSignal, "noisy|usable|corrected", r -> {
                double size = r.between(0.02, 0.25);
                map(r, r.anySignal(), (time, value) -> value + size * r.random.nextGaussian());
            }),
            new Corruption(
                    "movement", Stage.SENSOR, SimulatedRecording::isSignal, "noisy|no breath|spike|" + GAP, r -> {
                        double from = r.between(10, 130);
                        map(
                                r,
                                r.anySignal(),
                                (time, value) ->
                                        value + (time > from && time < from + 6 ? 1.5 * r.random.nextGaussian() : 0));
                    }),
            new Corruption("baseline wander", Stage.SENSOR, SimulatedRecording::isSignal, NOTHING, r -> {
                double size = r.between(0.5, 3);
                map(r, r.anySignal(), (time, value) -> value + size * Math.sin(2 * Math.PI * time / 70));
            }),
            new Corruption("gain change", Stage.SENSOR, SimulatedRecording::isSignal, "no breath|" + GAP, r -> {
                double from = r.between(30, 120);
                double gain = r.pick(0.2, 0.4, 3);
                map(r, r.anySignal(), (time, value) -> value * (time > from ? gain : 1));
            }),
            new Corruption(
                    "jolt at the end",
                    Stage.SENSOR,
                    SimulatedRecording::hasEcg,
                    BEATS,
                    r -> map(
                            r,
                            r.heart,
                            (time, value) -> value
                                    - 4 * Math.exp(-Math.pow((time - SimulatedRecording.SECONDS + 0.2) / 0.015, 2)))),
            new Corruption("clipped", Stage.CONVERTER, SimulatedRecording::isSignal, "clipped|" + GAP, r -> {
                double[] signal = r.anySignal();
                double top = r.between(0.35, 0.8);
                map(r, signal, (time, value) -> Math.min(top, value));
            }),
            new Corruption("wrapped", Stage.CONVERTER, SimulatedRecording::isSignal, "wraps", r -> {
                double offset = r.between(2900, 3700);
                map(r, r.anySignal(), (time, value) -> Math.floorMod(Math.round(offset + 1500 * value), 4096));
            }),
            new Corruption("few digits", Stage.CONVERTER, SimulatedRecording::isSignal, "coarse", r -> {
                double step = r.between(0.05, 0.6);
                map(r, r.anySignal(), (time, value) -> step * Math.rint(value / step));
            }),
            new Corruption("stray codes", Stage.CONVERTER, SimulatedRecording::isSignal, "spike", r -> {
                double code = r.pick(-10, 6, 100);
                double chance = r.between(0.1, 1) / r.rateHz;
                map(r, r.anySignal(), (time, value) -> r.random.nextDouble() < chance ? code : value);
            }),
            new Corruption("held samples", Stage.CONVERTER, SimulatedRecording::isSignal, "coarse", r -> {
                double[] signal = r.anySignal();
                int rows = 2 + r.random.nextInt(5);
                Arrays.setAll(signal, i -> signal[i - i % rows]);
            }),
            new Corruption("lead off", Stage.CONVERTER, SimulatedRecording::isSignal, GAP, r -> {
                double from = r.between(5, 120);
                double to = from + r.between(2, 25);
                double level = r.pick(Double.NaN, 0, 2);
                map(r, r.anySignal(), (time, value) -> time > from && time < to ? level : value);
            }),
            new Corruption("lost samples", Stage.CONVERTER, SimulatedRecording::isSignal, GAP, r -> {
                double chance = r.between(0.1, 2) / r.rateHz;
                map(r, r.anySignal(), (time, value) -> r.random.nextDouble() < chance ? Double.NaN : value);
            }),
            new Corruption("lost rows", Stage.ROWS, SimulatedRecording::isSignal, GAP, r -> {
                double chance = r.pick(0.001, 0.01, 0.08);
                r.rows.removeIf(row -> r.random.nextDouble() < chance);
            }),
            new Corruption("beats left out", Stage.ROWS, SimulatedRecording::isStampedList, GAP + "|add up", r -> {
                double chance = r.between(0.03, 0.4);
                r.rows.removeIf(row -> r.random.nextDouble() < chance);
            }),
            new Corruption(
                    "Bluetooth's unit",
                    Stage.ROWS,
                    SimulatedRecording::isStampedList,
                    "add up",
                    r -> r.rows.forEach(row -> row[1] = Math.rint(row[1] * 1.024))),
            new Corruption("coarse beat times", Stage.BODY, SimulatedRecording::isList, "coarse", r -> {
                double hz = r.pick(25, 50, 64, 100);
                r.beats.replaceAll(time -> Math.rint(time * hz) / hz);
            }),
            new Corruption(
                    "thousands separator",
                    Stage.ROWS,
                    SimulatedRecording::isList,
                    NOTHING,
                    r -> r.groupThousands = true),
            new Corruption("held intervals", Stage.ROWS, SimulatedRecording::isList, "held|add up", r -> {
                List<double[]> beats = r.rows;
                double step = r.pick(0.1, 0.2, 0.25);
                r.rows = DoubleStream.iterate(
                                beats.get(0)[0], time -> time < beats.get(beats.size() - 1)[0], time -> time + step)
                        .mapToObj(time -> new double[] {
                            time,
                            beats.stream()
                                    .filter(row -> row[0] <= time)
                                    .reduce((a, b) -> b)
                                    .orElseThrow()[1]
                        })
                        .collect(Collectors.toList());
            }),
            new Corruption(
                    "each beat twice",
                    Stage.ROWS,
                    SimulatedRecording::isList,
                    "twice|add up",
                    r -> r.rows = r.rows.stream()
                            .flatMap(row ->
                                    Stream.of(row, new double[] {row[0] + 0.01, row[1] + r.random.nextInt(3) - 1}))
                            .collect(Collectors.toList())),
            new Corruption(
                    "unused column",
                    Stage.ROWS,
                    r -> r.hasHeartSignal() && !r.hasBelt(),
                    NOTHING,
                    r -> r.headings.add("Resp")),
            new Corruption(
                    "wrong header",
                    Stage.ROWS,
                    SimulatedRecording::isSignal,
                    "header",
                    r -> r.preamble = "# sampling rate: " + Math.round(r.rateHz * r.pick(0.5, 1.28, 2)) + "\n"),
            new Corruption(
                    "rounded times",
                    Stage.STAMPS,
                    SimulatedRecording::hasTimes,
                    NOTHING,
                    r -> r.timeDecimals = r.isList() ? r.random.nextInt(3) : 2 + r.random.nextInt(2)),
            new Corruption("stamped on arrival", Stage.STAMPS, SimulatedRecording::hasTimes, NOTHING, r -> {
                double packet = r.isList() ? 1 : r.pick(0.02, 0.05, 0.1);
                double arrival = 0;
                double due = -1;
                for (double[] row : r.rows) {
                    if (row[0] > due) {
                        due = Math.ceil(row[0] / packet) * packet;
                        arrival = due + r.between(0, 0.1 * packet);
                    }
                    row[0] = arrival;
                }
            }),
            new Corruption(
                    "empty time cell",
                    Stage.STAMPS,
                    SimulatedRecording::hasTimes,
                    NOTHING,
                    r -> r.rows.get(r.random.nextInt(r.rows.size()))[0] = Double.NaN),
            new Corruption("rows written again", Stage.STAMPS, SimulatedRecording::hasTimes, "twice|add up", r -> {
                double chance = r.pick(0.005, 0.03, 0.2);
                r.rows = r.rows.stream()
                        .flatMap(row -> r.random.nextDouble() < chance ? Stream.of(row, row) : Stream.of(row))
                        .collect(Collectors.toList());
            }));

    /** Some beats come early, and the sinus node keeps its time. */
    private static void early(SimulatedRecording r, int from, int to, int every) {
        double share = r.between(0.22, 0.4);
        boolean wide = r.random.nextBoolean();
        for (int i = from; i < Math.min(to, r.beats.size()); i += every) {
            r.beats.set(i, r.beats.get(i) - share * (r.beats.get(i) - r.beats.get(i - 1)));
            if (wide) {
                r.ventricular.add(r.beats.get(i));
            }
        }
    }

    private static void scaleBreaths(SimulatedRecording r, int every, double factor) {
        IntStream.iterate(2, i -> i < r.depths.length, i -> i + every).forEach(i -> r.depths[i] *= factor);
    }

    private static void map(SimulatedRecording r, double[] signal, DoubleBinaryOperator change) {
        Arrays.setAll(signal, i -> change.applyAsDouble(r.times[i], signal[i]));
    }
}
