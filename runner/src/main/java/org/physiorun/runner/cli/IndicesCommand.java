package org.physiorun.runner.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexSetting;
import org.physiorun.analysis.single.FileAnalysis;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.analysis.Preset;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;
import org.physiorun.reports.ReportFiles;
import org.physiorun.reports.pages.FilePage;
import org.physiorun.reports.tables.FileTable;
import org.physiorun.runner.cli.base.Subcommand;
import org.physiorun.runner.cli.options.SensorOptions;
import org.physiorun.runner.cli.options.SignalOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "indices",
        header = "Print the indices of one or more files, as CSV.",
        description =
                "Columns: index, value, unit and note. Where there is no value, the note says why. With several files, the first column is the file.",
        footer =
                "%nExample: physiorun indices rr.txt --index mean_hr,rmssd%nExample: physiorun indices rr.txt --preset kubios --report rr.html")
final class IndicesCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A recording, an interval list or beat times.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--preset",
            paramLabel = "NAME",
            description = "kubios: the settings that give the numbers of Kubios HRV, without correction.")
    private @Nullable Preset preset;

    @Option(
            names = "--report",
            paramLabel = "OUT",
            description =
                    "Also write a page with figures and tables: an .html or .pdf file or, for several files, a folder.")
    private @Nullable Path report;

    @Option(names = "--correction", description = "Correct the beats, although the preset does not.")
    private boolean corrected;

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
        if (corrected && uncorrected) {
            throw misuse("Give only one of --correction and --no-correction");
        }
        List<Index> asked =
                names.stream().map(String::strip).distinct().map(Indices::named).toList();
        Optional<Preset> chosen = Optional.ofNullable(preset);
        AnalysisPlan plan = AnalysisPlan.of(
                Optional.empty(),
                corrected || (!uncorrected && Preset.corrects(chosen)),
                sensor.sensor(),
                Preset.under(chosen, IndexSetting.checked(settings)));
        boolean several = files.size() > 1;
        FileTable table = series
                ? new FileTable(several, List.of("index", "time_s", "value", "unit"))
                : FileTable.ofValues(several);
        List<String> failures = new ArrayList<>();
        for (Path file : files) {
            try {
                add(file, FileAnalysis.of(file, options.load(file, Optional.empty()), plan, asked), table);
            } catch (BadInput e) {
                if (!several) {
                    throw e;
                }
                failures.add(String.valueOf(e.getMessage()));
            }
        }
        terminal().print(table.text());
        if (!failures.isEmpty()) {
            throw new BadInput(
                    "The table lacks " + Words.count(failures.size(), "file") + ". " + String.join(" ", failures));
        }
    }

    private void add(Path file, FileAnalysis analysis, FileTable table) {
        if (report != null) {
            ReportFiles.save(
                    new FilePage(analysis).page(),
                    files.size() == 1
                            ? report
                            : report.resolve((files.indexOf(file) + 1) + "-" + analysis.name() + ".html"),
                    terminal()::warn);
        }
        SignalOptions.show(file, analysis.loaded(), terminal());
        if (!series) {
            table.addValues(file.toString(), analysis);
            return;
        }
        analysis.values()
                .forEach((index, result) -> result.series()
                        .ifPresentOrElse(points -> table.addSeries(file.toString(), index, points), () -> {
                            if (!names.isEmpty()) {
                                terminal()
                                        .warn(index.name()
                                                + (result.number().isPresent()
                                                        ? " is not the mean of a series."
                                                        : " has no series: it "
                                                                + result.notes().get(0) + "."));
                            }
                        }));
    }
}
