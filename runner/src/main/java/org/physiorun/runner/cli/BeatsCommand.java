package org.physiorun.runner.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.detection.DetectedSignals;
import org.physiorun.analysis.detection.PulseDetector;
import org.physiorun.analysis.detection.quality.SignalQuality;
import org.physiorun.analysis.formats.core.LoadedFile;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.RespirationSensor;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;
import org.physiorun.reports.tables.Csv;
import org.physiorun.runner.cli.base.Subcommand;
import org.physiorun.runner.cli.options.SignalOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "beats",
        header = "Print the heartbeats of a file, as CSV.",
        description =
                "Columns: time_s, on the file's clock, and interval_ms since the beat before, which is empty after a gap. For a pulse wave, time_s is the peak; a_wave_s follows, and the intervals are between those. The beats are as found, without correction.",
        footer = "%nExample: physiorun beats ecg.csv --rate 250 > beats.csv")
final class BeatsCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "An ECG, a pulse wave, an interval list or beat times.")
    private Path file;

    @Mixin
    private SignalOptions options;

    @Override
    public void run() {
        LoadedFile loaded = options.load(file, Optional.of(TrackKind.ECG));
        DetectedSignals detected = DetectedSignals.of(loaded.recording(), RespirationSensor.UNSTATED);
        String read = " (" + String.join("; ", loaded.inferred()) + "). Check --channel, --as and --rate.";
        Channel source = detected.beats().keySet().stream()
                .findFirst()
                .orElseThrow(() -> BadInput.in(file, "what was read is no ECG, pulse wave or list of beats" + read));
        Beats found = detected.beats().getOrDefault(source, Beats.NONE);
        List<String> flaws = SignalQuality.of(
                        detected, source, List.of(TimeSpan.ALL), detected.corrected(source, List.of()))
                .notes();
        if (found.count() == 0) {
            throw BadInput.in(
                    file,
                    "no beats were found: "
                            + flaws.stream()
                                    .findFirst()
                                    .orElse("the signal is flat, missing, too short, sampled too slowly or only noise")
                            + read);
        }
        Optional<PulseDetector> pulses = Optional.ofNullable(detected.repaired().get(source))
                .filter(own -> detected.readAs(source) == Channel.PULSE)
                .map(own -> PulseDetector.in(own.signal()));
        SignalOptions.show(file, loaded, terminal());
        SignalOptions.show(detected, source, flaws, terminal());
        Csv csv = new Csv(
                pulses.isPresent() ? List.of("time_s", "interval_ms", "a_wave_s") : List.of("time_s", "interval_ms"));
        int beat = 0;
        for (double[] times : found.stretches()) {
            double[] ms = Beats.intervalsMs(times);
            for (int i = 0; i < times.length; i++, beat++) {
                String time = Words.fixed(times[i], 6);
                String interval = i == 0 ? "" : Words.fixed(ms[i - 1], 3);
                csv.add(
                        pulses.isPresent()
                                ? List.of(Words.fixed(pulses.get().peaks()[beat], 6), interval, time)
                                : List.of(time, interval));
            }
        }
        terminal().print(csv.text());
    }
}
