package org.physiorun.reports.pages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Series;
import org.physiorun.analysis.results.RunResults;
import org.physiorun.analysis.results.Traces;
import org.physiorun.analysis.study.Run;
import org.physiorun.analysis.study.RunInfo;
import org.physiorun.protocols.text.Words;
import org.physiorun.reports.figures.Svg;
import org.physiorun.reports.figures.TraceFigure;

/** One run's part of the report. */
public record Person(String name, String about, Table values, List<String> notes, List<Panel> panels) {
    /** One block's traces, one above the other. */
    public record Panel(String block, List<Svg> figures) {}

    static Person of(RunResults results, ReportTables tables) {
        Run run = results.run();
        List<Panel> panels = new ArrayList<>();
        for (Traces traces : results.traces()) {
            List<Svg> figures = Stream.of(
                            figure(results, traces, Traces::respiration, "respiration", panels.size()),
                            figure(results, traces, Traces::heartRate, "heart rate (bpm)", panels.size()))
                    .flatMap(Optional::stream)
                    .toList();
            panels.add(new Panel(traces.block().id(), figures));
        }
        long unused =
                results.scores().stream().filter(score -> !score.included()).count();
        return new Person(
                run.subject().id(),
                "run " + run.number() + " · " + run.info().origin().name().toLowerCase(Locale.ROOT)
                        + (run.info().ending() == RunInfo.Ending.FINISHED
                                ? ""
                                : " · " + run.info().ending().name().toLowerCase(Locale.ROOT))
                        + (unused == 0 ? "" : " · " + Words.count(unused, "value") + " not in the tests"),
                tables.values(results),
                tables.notes(results),
                panels);
    }

    private static Optional<Svg> figure(
            RunResults results, Traces traces, Function<Traces, Optional<Series>> part, String label, int place) {
        double[] range = results.traces().stream()
                .flatMap(each -> part.apply(each).stream())
                .flatMapToDouble(series -> Arrays.stream(series.present()))
                .toArray();
        return part.apply(traces)
                .filter(series -> series.present().length > 1)
                .map(series -> TraceFigure.of(series, traces.seconds(), label, range, place));
    }
}
