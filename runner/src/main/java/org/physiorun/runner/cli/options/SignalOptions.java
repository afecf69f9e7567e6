package org.physiorun.runner.cli.options;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.detection.DetectedSignals;
import org.physiorun.analysis.detection.UnusableStretch;
import org.physiorun.analysis.formats.RecordingFiles;
import org.physiorun.analysis.formats.core.LoadedFile;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.cli.terminal.Terminal;
import picocli.CommandLine.Option;

/** The flags that say what a file does not say itself. */
public final class SignalOptions {
    @Option(
            names = "--as",
            paramLabel = "KIND",
            description =
                    "What the numbers are: ecg, pulse, respiration, intervals, beats, eeg, emg or pressure; for an import also stages. Intervals are in ms or s. Beats are times in s, or sample numbers when a rate is given.")
    private @Nullable TrackKind as;

    @Option(
            names = "--channel",
            paramLabel = "NAME_OR_NUMBER",
            description = "The channel to read. In a text file, the number is the column's, from 1.")
    private @Nullable String channel;

    @Option(names = "--rate", paramLabel = "HZ", description = "Samples a second. A rate is never assumed.")
    private @Nullable Double rateHz;

    @Option(names = "--time-unit", paramLabel = "s|ms|us|ns", description = "The unit of the file's time column.")
    private @Nullable String timeUnit;

    @Option(names = "--unit", paramLabel = "ms|s|1/1024|1/256", description = "The unit of the file's RR intervals.")
    private @Nullable String intervalUnit;

    @Option(names = "--from", paramLabel = "S", description = "Start here, in seconds on the file's clock.")
    private @Nullable Double from;

    @Option(names = "--to", paramLabel = "S", description = "End just before here.")
    private @Nullable Double to;

    public ReadOptions selection() {
        return new ReadOptions(
                Optional.ofNullable(as),
                Optional.ofNullable(channel),
                rateHz == null ? OptionalDouble.empty() : OptionalDouble.of(rateHz),
                new TimeSpan(from == null ? TimeSpan.ALL.from() : from, to == null ? TimeSpan.ALL.to() : to),
                Optional.ofNullable(timeUnit),
                Optional.ofNullable(intervalUnit));
    }

    public LoadedFile load(Path file, Optional<TrackKind> unnamed) {
        return new RecordingFiles().load(file, selection(), unnamed);
    }

    /** Says what is wrong with a channel, and which stretches of it gave nothing. */
    public static void show(DetectedSignals detected, Channel channel, List<String> flaws, Terminal terminal) {
        flaws.stream()
                .filter(flaw -> !detected.recording().notes().doubts(channel).contains(flaw))
                .forEach(flaw -> terminal.warn(flaw + "."));
        detected.unusable().stream()
                .filter(each -> each.channel() == channel)
                .collect(Collectors.groupingBy(UnusableStretch::cause, TreeMap::new, Collectors.toList()))
                .forEach((cause, all) ->
                        terminal.warn(Words.seconds(all.stream()
                                        .mapToDouble(each -> each.span().seconds())
                                        .sum()) + " are " + cause.word() + ", first at "
                                + Words.seconds(all.get(0).span().from()) + ", and give no beats or breaths."));
    }

    /** Says how a file was read. */
    public static void show(Path file, LoadedFile loaded, Terminal terminal) {
        terminal.tell("Read " + file + ": " + String.join("; ", loaded.inferred()) + ".");
        loaded.warnings().forEach(warning -> terminal.warn(file + ": " + warning));
    }
}
