package org.physiorun.analysis.indices.sleep;

import java.util.List;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.indices.core.Citations;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.NoValue;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.SlidingWindows;
import org.physiorun.analysis.indices.hrv.RhythmAdaptability;
import org.physiorun.analysis.signal.CosineFit;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.signal.Spectrum;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Words;

/** The indices of a night, in epochs of 30 s. */
public final class SleepIndices {
    private static final double SHORTEST_NIGHT_SECONDS = 2 * 3600;
    private static final String CYCLE = "How long one cycle of sleep lasts.";
    private static final String FIT =
            "The period, from 60 to 120 min in steps of 1, of the cosine that best fits the epochs of ";

    private static final Index DELTA = new Index.Family(List.of(Channel.EEG), "30 s", Citations.SLEEP)
            .index(
                    "eeg_delta",
                    "EEG delta power",
                    "signal unit²",
                    "The brain's slow waves. They are strongest in deep sleep.",
                    "The power from 1 to 4 Hz in each epoch of 30 s, by FFT after its linear trend is removed and a Hann taper applied; the mean.",
                    observation -> power(observation, Channel.EEG, 1, 4));

    public static final List<Index> ALL = List.of(
            DELTA,
            new Index.Family(List.of(Channel.EMG), "30 s", Citations.SLEEP)
                    .index(
                            "emg_power",
                            "EMG power",
                            "signal unit²",
                            "The tone of a muscle. It is lowest in REM sleep.",
                            "The power from 15 to 30 Hz in each epoch of 30 s, by FFT after its linear trend is removed and a Hann taper applied; the mean.",
                            observation -> power(observation, Channel.EMG, 15, 30)),
            new Index.Family(List.of(Channel.ECG), "2 h", Citations.SLEEP)
                    .index(
                            "ultradian_period",
                            "length of the sleep cycle",
                            "min",
                            CYCLE,
                            FIT + "heart_ra.",
                            observation -> cycle(observation, RhythmAdaptability.HEART)),
            new Index.Family(List.of(Channel.EEG), "2 h", Citations.SLEEP)
                    .index(
                            "ultradian_period_eeg",
                            "length of the sleep cycle (EEG)",
                            "min",
                            CYCLE,
                            FIT + "eeg_delta.",
                            observation -> cycle(observation, DELTA)));

    private SleepIndices() {}

    private static IndexResult.Value power(Observation observation, Channel channel, double lowHz, double highHz) {
        Signal signal = observation.require(channel);
        if (signal.rateHz() <= 2 * highHz) {
            throw new NoValue("needs a rate above " + Words.exact(2 * highHz) + " Hz, has "
                    + Words.number(signal.rateHz(), 2) + " Hz");
        }
        int length = (int) Math.round(RhythmAdaptability.EPOCH_SECONDS * signal.rateHz());
        List<Signal> stretches = signal.stretches();
        if (stretches.stream().noneMatch(stretch -> stretch.length() >= length)) {
            throw NoValue.tooShort(
                    RhythmAdaptability.EPOCH_SECONDS,
                    stretches.stream().mapToDouble(Signal::seconds).max().orElse(0),
                    stretches.size() > 1);
        }
        return IndexResult.Value.meanOf(SlidingWindows.of(
                stretches,
                length,
                length,
                epoch -> Numbers.isConstant(epoch.samples())
                        ? Double.NaN
                        : Spectrum.hann(Numbers.detrended(epoch.samples()), Spectrum.padded(length), epoch.rateHz())
                                .power(lowHz, highHz)));
    }

    private static IndexResult.Value cycle(Observation observation, Index epochs) {
        TimeSeries all = epochs.value(observation).series().orElseThrow();
        if (observation.seconds() < SHORTEST_NIGHT_SECONDS) {
            throw NoValue.tooShort(SHORTEST_NIGHT_SECONDS, observation.seconds(), false);
        }
        double[] minutes = IntStream.range(0, all.times().length)
                .filter(i -> !Double.isNaN(all.values()[i]))
                .mapToDouble(i -> all.times()[i] / 60)
                .toArray();
        double period = CosineFit.best(
                        minutes,
                        all.present(),
                        IntStream.rangeClosed(60, 120).asDoubleStream().toArray())
                .orElseThrow(() -> new NoValue("needs epochs that vary"))
                .period();
        return IndexResult.Value.of(period)
                .notingIf(
                        period == 60 || period == 120,
                        "the best period is at an end of the range tried, so there may be no cycle");
    }
}
