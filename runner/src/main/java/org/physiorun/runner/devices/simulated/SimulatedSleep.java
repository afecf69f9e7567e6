package org.physiorun.runner.devices.simulated;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Hypnogram;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.protocols.model.signals.SleepStage;

/** A simulated night: cycles of 80 to 110 minutes, with deep sleep early and REM late. */
final class SimulatedSleep {
    private static final int EPOCHS = 2 * 60 * 10;

    private SimulatedSleep() {}

    static Hypnogram night(SplittableRandom random) {
        List<SleepStage> epochs = new ArrayList<>();
        BiConsumer<SleepStage, Double> add = (stage, minutes) ->
                epochs.addAll(Collections.nCopies((int) (2 * minutes * random.nextDouble(0.8, 1.2)), stage));
        double cycle = random.nextDouble(80, 110);
        add.accept(SleepStage.W, random.nextDouble(6, 20));
        for (int round = 0; epochs.size() < EPOCHS; round++) {
            double deep = 0.4 * cycle * Math.pow(0.7, round);
            double rem = cycle * Math.min(0.3, 0.12 + 0.05 * round);
            double light = cycle - deep - rem - 8;
            add.accept(SleepStage.ONE, 4.0);
            add.accept(SleepStage.TWO, light / 2);
            add.accept(SleepStage.THREE, deep / 2);
            add.accept(SleepStage.FOUR, deep / 2);
            add.accept(SleepStage.TWO, light / 2);
            add.accept(SleepStage.R, rem);
            add.accept(SleepStage.MT, 1.0);
            add.accept(SleepStage.W, 3.0);
        }
        return new Hypnogram(IntStream.range(0, epochs.size())
                .mapToObj(i -> new Hypnogram.Scored(
                        new TimeSpan(i * Hypnogram.EPOCH_SECONDS, (i + 1) * Hypnogram.EPOCH_SECONDS), epochs.get(i)))
                .toList());
    }

    static AutonomicState tone(SleepStage stage) {
        return switch (stage) {
            case W, MT -> new AutonomicState(-2, 0.9, 1.3, 0.8, 1.3, -3, 1, 1.2);
            case R -> new AutonomicState(-4, 0.9, 1.4, 0.7, 1.4, -5, 1, 0.15);
            case ONE -> new AutonomicState(-6, 1, 1.1, 0.6, 1, -6, 1.3, 0.7);
            case TWO -> new AutonomicState(-9, 1.1, 0.9, 0.5, 0.7, -9, 2, 0.55);
            case THREE -> new AutonomicState(-10, 1.15, 0.7, 0.5, 0.5, -11, 3.5, 0.5);
            case FOUR -> new AutonomicState(-10, 1.2, 0.6, 0.5, 0.4, -12, 5, 0.5);
        };
    }
}
