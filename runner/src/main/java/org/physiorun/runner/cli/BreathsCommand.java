package org.physiorun.runner.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.detection.DetectedSignals;
import org.physiorun.analysis.detection.quality.SignalQuality;
import org.physiorun.analysis.formats.core.LoadedFile;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;
import org.physiorun.reports.tables.Csv;
import org.physiorun.runner.cli.base.Subcommand;
import org.physiorun.runner.cli.options.SensorOptions;
import org.physiorun.runner.cli.options.SignalOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "breaths",
        header = "Print the breaths of a file, as CSV.",
        description =
                "Columns: time_s, where the breath in starts; peak_s, where it ends; and amplitude, in the signal's unit.",
        footer = "%nExample: physiorun breaths belt.csv --rate 25 > breaths.csv")
final class BreathsCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A recording of respiration.")
    private Path file;

    @Mixin
    private SignalOptions options;

    @Mixin
    private SensorOptions sensor;

    @Override
    public void run() {
        LoadedFile loaded = options.load(file, Optional.of(TrackKind.RESPIRATION));
        String read = " (" + String.join("; ", loaded.inferred()) + "). Check --channel, --as and --rate.";
        Signal signal = loaded.recording()
                .signal(Channel.RESPIRATION)
                .orElseThrow(() -> BadInput.in(file, "what was read is no respiration" + read));
        DetectedSignals found = DetectedSignals.of(
                new Recording(
                        Map.of(Channel.RESPIRATION, signal),
                        Optional.empty(),
                        loaded.recording().notes()),
                sensor.sensor());
        List<String> flaws = SignalQuality.of(found, Channel.RESPIRATION, List.of(TimeSpan.ALL), RrIntervals.NONE)
                .notes();
        if (found.breaths().all().isEmpty()) {
            throw BadInput.in(
                    file,
                    "no breaths were found: "
                            + flaws.stream().findFirst().orElse("the signal is flat, missing, too short or only noise")
                            + read);
        }
        SignalOptions.show(file, loaded, terminal());
        terminal()
                .tell("A breath in is taken to go "
                        + (loaded.recording()
                                        .notes()
                                        .completing(sensor.sensor())
                                        .isInverted()
                                ? "down"
                                : "up") + ". --sensor and --inhale-goes change that.");
        SignalOptions.show(found, Channel.RESPIRATION, flaws, terminal());
        Csv csv = new Csv(List.of("time_s", "peak_s", "amplitude"));
        found.breaths()
                .all()
                .forEach(breath -> csv.add(List.of(
                        Words.fixed(breath.onset(), 3),
                        Words.fixed(breath.peak(), 3),
                        Words.exact(breath.amplitude()))));
        terminal().print(csv.text());
    }
}
