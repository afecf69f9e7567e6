package org.physiorun.analysis.single;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Curve;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.formats.core.LoadedFile;
import org.physiorun.analysis.group.graphs.Graph;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.indices.PlotView;
import org.physiorun.analysis.indices.PlotViews;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.support.BadInput;

/** One recording, with its values and figures. The command line and the window both show this. */
public record FileAnalysis(String name, LoadedFile loaded, Observation observation, Map<Index, IndexResult> values) {
    /** With no index asked for, it takes all that the file allows. */
    public static FileAnalysis of(Path file, LoadedFile loaded, AnalysisPlan plan, List<Index> asked) {
        Observation observation = Observation.of(loaded.recording(), plan);
        Map<Index, IndexResult> values = new LinkedHashMap<>();
        (asked.isEmpty() ? Indices.ALL.stream().filter(index -> index.suits(observation)) : asked.stream())
                .forEach(index -> values.put(index, index.compute(observation)));
        if (values.isEmpty()) {
            throw BadInput.in(
                    file,
                    "no index is computed from " + String.join("; ", loaded.inferred())
                            + ". Choose another signal with --channel and --as.");
        }
        return new FileAnalysis(String.valueOf(file.getFileName()), loaded, observation, values);
    }

    public AnalysisPlan plan() {
        return observation.context().plan();
    }

    /** The RR intervals as they are used, in ms. */
    public TimeSeries tachogram() {
        return observation.intervals().series(stretch -> new TimeSeries(stretch.stamps(), stretch.ms()));
    }

    /** The tachogram with its corrections, and then whichever of the usual views the file has. */
    public List<Graph> graphs() {
        List<Graph.Marker> whole = List.of(new Graph.Marker(observation.span(), ""));
        Curve corrected = PlotViews.named("heart_rate").draw(observation).stream()
                .filter(curve -> curve.name().equals(PlotViews.CORRECTED))
                .map(curve -> new Curve("corrected", curve.points().map(bpm -> 60_000 / bpm)))
                .findFirst()
                .orElseGet(() -> new Curve("", TimeSeries.join(List.of())));
        return Stream.concat(
                        Stream.of(new Graph(
                                        "tachogram",
                                        "tachogram",
                                        "time (s)",
                                        "RR interval (ms)",
                                        Graph.Form.LINES,
                                        List.of(new Curve("", tachogram())),
                                        List.of(),
                                        whole)
                                .with(List.of(), corrected)),
                        Stream.of("spectrum", "poincare", "respiration", "pressure")
                                .map(PlotViews::named)
                                .map(view -> new Graph(
                                        view.name(),
                                        view.label(),
                                        view.xLabel(),
                                        view.yLabel(),
                                        view.layout() == PlotView.Layout.CLOUD ? Graph.Form.DOTS : Graph.Form.LINES,
                                        view.draw(observation),
                                        List.of(),
                                        view.layout() == PlotView.Layout.ALONG ? whole : List.of())))
                .filter(graph -> !graph.isEmpty())
                .toList();
    }
}
