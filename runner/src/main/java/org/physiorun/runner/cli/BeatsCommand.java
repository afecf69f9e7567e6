package org.physiorun.runner.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.formats.Kind;
import org.physiorun.analysis.formats.Loaded;
import org.physiorun.analysis.index.Observation;
import org.physiorun.protocols.model.Channel;
import org.physiorun.protocols.text.BadInput;
import org.physiorun.protocols.text.Words;
import org.physiorun.reports.tables.Csv;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "beats",
        header = "Print the heartbeats of a file, as CSV.",
        description =
                "Columns: time_s, on the file's clock, and interval_ms since the beat before, which is empty after a gap.",
        footer = "%nExample: physiorun beats ecg.csv --rate 250 > beats.csv")
final class BeatsCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "An ECG, an interval list or beat times.")
    private Path file;

    @Mixin
    private SignalOptions options;

    @Override
    public void run() {
        Loaded loaded = options.load(file, Optional.of(Kind.ECG));
        Observation observation = Observation.of(loaded.recording(), false);
        Beats beats = observation
                .beats()
                .filter(found -> found.count() > 0)
                .orElseThrow(() -> BadInput.in(
                        file,
                        (observation.beats().isEmpty()
                                        ? "what was read is no ECG and no list of beats"
                                        : observation.whyNoBeats())
                                + " (" + String.join("; ", loaded.inferred())
                                + "). Check --channel, --as and --rate."));
        SignalOptions.show(file, loaded, terminal());
        if (observation.usableShare(Channel.ECG) < 0.98) {
            terminal()
                    .warn("beats cover only " + (int) (100 * observation.usableShare(Channel.ECG))
                            + " % of the time. The rest is flat, missing or noise.");
        }
        Csv csv = new Csv(List.of("time_s", "interval_ms"));
        for (double[] times : beats.stretches()) {
            double[] ms = Beats.intervalsMs(times);
            for (int i = 0; i < times.length; i++) {
                csv.add(List.of(Words.fixed(times[i], 6), i == 0 ? "" : Words.fixed(ms[i - 1], 3)));
            }
        }
        terminal().print(csv.text());
    }
}
