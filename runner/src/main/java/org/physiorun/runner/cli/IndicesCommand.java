package org.physiorun.runner.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.physiorun.analysis.formats.core.LoadedFile;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.IndexSetting;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.reports.tables.Csv;
import org.physiorun.runner.cli.base.Subcommand;
import org.physiorun.runner.cli.options.SensorOptions;
import org.physiorun.runner.cli.options.SignalOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "indices",
        header = "Print the indices of a file, as CSV.",
        description = "Columns: index, value, unit and note. Where there is no value, the note says why.",
        footer = "%nExample: physiorun indices rr.txt --index mean_hr,rmssd")
final class IndicesCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A recording, an interval list or beat times.")
    private Path file;

    @Option(
            names = "--index",
            split = ",",
            paramLabel = "NAME",
            completionCandidates = Names.class,
            description = "By default, all that the file allows, of: ${COMPLETION-CANDIDATES}.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--no-correction", description = "Take every interval as it is.")
    private boolean uncorrected;

    @Option(
            names = "--series",
            description =
                    "Print the series behind the indices that are the mean of one, as index, time_s, value and unit.")
    private boolean series;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "A parameter of the indices, such as hf_high=0.5.")
    private Map<String, Double> settings = new TreeMap<>();

    @Mixin
    private SignalOptions options;

    @Mixin
    private SensorOptions sensor;

    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Indices.names().iterator();
        }
    }

    @Override
    public void run() {
        List<Index> asked =
                names.stream().map(String::strip).distinct().map(Indices::named).toList();
        AnalysisPlan plan =
                AnalysisPlan.of(Optional.empty(), !uncorrected, sensor.sensor(), IndexSetting.checked(settings));
        LoadedFile loaded = options.load(file, Optional.empty());
        Observation observation = Observation.of(loaded.recording(), plan);
        List<Index> indices = asked.isEmpty()
                ? Indices.ALL.stream().filter(index -> index.suits(observation)).toList()
                : asked;
        if (indices.isEmpty()) {
            throw BadInput.in(
                    file,
                    "no index is computed from " + String.join("; ", loaded.inferred())
                            + ". Choose another signal with --channel and --as.");
        }
        SignalOptions.show(file, loaded, terminal());
        Csv csv = new Csv(
                series ? List.of("index", "time_s", "value", "unit") : List.of("index", "value", "unit", "note"));
        for (Index index : indices) {
            IndexResult result = index.compute(observation);
            if (!series) {
                csv.add(List.of(
                        index.name(), Csv.cell(result.number()), index.unit(), String.join("; ", result.notes())));
            } else if (result.series().isPresent()) {
                csv.addSeries(List.of(index.name()), result.series().get(), index.unit());
            } else if (!asked.isEmpty()) {
                terminal()
                        .warn(index.name()
                                + (result.number().isPresent()
                                        ? " is not the mean of a series."
                                        : " has no series: it " + result.notes().get(0) + "."));
            }
        }
        terminal().print(csv.text());
    }
}
