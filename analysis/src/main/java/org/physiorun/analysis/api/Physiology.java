package org.physiorun.analysis.api;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Breaths;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.formats.RecordingFiles;
import org.physiorun.analysis.formats.core.LoadedFile;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.RespirationSensor;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Spelling;
import org.physiorun.protocols.support.Words;

/**
 * One recording, analysed as {@code physiorun indices} does it. Bad input is an {@link IllegalArgumentException} that says
 * what is wrong. One thread at a time may use an instance.
 */
public final class Physiology {
    private final Observation observation;
    private final List<String> notes;

    private Physiology(Recording recording, List<String> notes) {
        this.observation = Observation.of(
                recording, AnalysisPlan.of(Optional.empty(), true, RespirationSensor.UNSTATED, Map.of()));
        this.notes = notes;
    }

    /** Any file that says what its channels and their rates are. */
    public static Physiology read(Path file) {
        LoadedFile loaded = checked(() -> new RecordingFiles().load(file, ReadOptions.NONE));
        return new Physiology(
                loaded.recording(),
                Stream.concat(loaded.inferred().stream(), loaded.warnings().stream())
                        .toList());
    }

    /** One signal: "ecg", "pulse", "respiration", "eeg", "emg" or "pressure". A missing sample is NaN. */
    public static Physiology ofSignal(String channel, double[] samples, double rateHz) {
        require(
                rateHz > 0 && rateHz <= ReadOptions.HIGHEST_RATE_HZ,
                "The rate must be in Hz, above 0 and up to 200,000.");
        require(
                Channel.named(channel).isPresent(),
                Words.quote(channel) + " is not a channel. " + Spelling.advice(channel, Channel.words()));
        require(
                Arrays.stream(samples).noneMatch(Double::isInfinite),
                "A sample is infinite. Use NaN for a missing one.");
        return new Physiology(
                Recording.of(Channel.named(channel).orElseThrow(), new Signal("", rateHz, 0, samples.clone())),
                List.of());
    }

    public static Physiology ofIntervalsMs(double... intervalsMs) {
        require(
                Arrays.stream(intervalsMs).allMatch(ms -> ms >= 10 && Double.isFinite(ms)),
                "Each interval must be in ms, and at least 10.");
        return new Physiology(Recording.of(Beats.ofIntervals(intervalsMs)), List.of());
    }

    public static List<String> indexNames() {
        return Indices.names();
    }

    public IndexValue index(String name) {
        Index index = checked(() -> Indices.named(name));
        IndexResult result = index.compute(observation);
        return new IndexValue(index.name(), result.number(), index.unit(), result.notes());
    }

    /** As found, without correction: R peaks or, without an ECG, the pulse's a-waves. */
    public double[] beatTimesSeconds() {
        Map<Channel, Beats> beats = observation.detected().beats();
        return beats.getOrDefault(Channel.ECG, beats.getOrDefault(Channel.PULSE, Beats.NONE))
                .times();
    }

    /** Where each breath in starts. */
    public double[] breathTimesSeconds() {
        return observation.breaths().all().stream()
                .mapToDouble(Breaths.Breath::onset)
                .toArray();
    }

    /** How a file's channels were taken, and any warning about it. */
    public List<String> notes() {
        return notes;
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new IllegalArgumentException(message);
        }
    }

    private static <T> T checked(Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInput e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }
}
