package org.physiorun.analysis.index;

import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.Channel;

/** The heart's indices that need only the intervals, in order. */
final class TimeDomain {
    static final Index MEAN_HR = new Index(
            "mean_hr",
            "mean heart rate",
            "bpm",
            Channel.ECG,
            "How fast the heart beats, in beats a minute.",
            "60,000 divided by the mean interval in ms.",
            Sources.TASK_FORCE,
            observation -> Result.Value.of(
                    60_000 / Numbers.mean(observation.requireIntervals(1).intervalsMs())));

    static final Index SDNN = new Index(
            "sdnn",
            "SDNN",
            "ms",
            Channel.ECG,
            "How much the time between beats varies, slowly and quickly together. It grows with the length of the block.",
            "The sample standard deviation of the intervals.",
            Sources.TASK_FORCE,
            observation -> {
                Beats beats = observation.requireIntervals(2);
                return advised(Numbers.sd(beats.intervalsMs()), beats, 5);
            });

    static final Index RMSSD = new Index(
            "rmssd",
            "RMSSD",
            "ms",
            Channel.ECG,
            "How much the time between beats changes from one beat to the next. It mostly follows the vagus nerve.",
            "The root mean square of the differences between successive intervals.",
            Sources.TASK_FORCE,
            observation -> {
                Beats beats = observation.requireIntervals(2);
                if (beats.differencesMs().length == 0) {
                    throw new NoValue("needs 2 intervals in a row, has none");
                }
                return advised(Numbers.rms(beats.differencesMs()), beats, 1);
            });

    private TimeDomain() {}

    private static Result.Value advised(double value, Beats beats, int minutes) {
        return Result.Value.of(value)
                .notingIf(beats.coveredSeconds() < 0.95 * 60 * minutes, "shorter than the " + minutes + " min advised");
    }
}
