package org.physiorun.reports.pages;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.physiorun.analysis.group.StudyResults;
import org.physiorun.analysis.group.graphs.RunGraphs;
import org.physiorun.analysis.run.RunResults;
import org.physiorun.reports.figures.Figure;
import org.physiorun.reports.figures.GraphFigure;

/** Each run's plots. The report and the person's own page both show them, and they are drawn only once. */
public final class RunPlots implements Document.Medium {
    /** Past this many runs, each one's plots are only on its person's own page. */
    private static final int MOST_RUNS_IN_REPORT = 60;

    private final StudyResults results;
    private final Map<RunResults, List<Figure>> kept = Collections.synchronizedMap(new IdentityHashMap<>());
    private final Map<Figure, String> markups = Collections.synchronizedMap(new IdentityHashMap<>());

    public RunPlots(StudyResults results) {
        this.results = results;
        if (areInReport()) {
            results.runs().parallelStream().forEach(run -> {
                List<Figure> figures = usual(run);
                kept.put(run, figures);
                figures.forEach(figure -> markups.put(figure, WEB.markup(figure)));
            });
        }
    }

    boolean areInReport() {
        return results.runs().size() <= MOST_RUNS_IN_REPORT;
    }

    private List<Figure> usual(RunResults run) {
        return Objects.requireNonNullElseGet(
                kept.get(run),
                () -> new RunGraphs(results.protocol(), run)
                        .usual().stream().map(GraphFigure::of).toList());
    }

    /** The examples are the further views that the protocol asks for. */
    PagePart of(RunResults run, boolean withExamples) {
        List<Figure> figures = new ArrayList<>(usual(run));
        if (withExamples) {
            new RunGraphs(results.protocol(), run)
                    .examples().stream()
                            .filter(graph -> figures.stream()
                                    .noneMatch(figure -> figure.name().equals(graph.name())))
                            .forEachOrdered(graph -> figures.add(GraphFigure.of(graph)));
        }
        figures.sort(Comparator.comparing(figure -> !figure.isWide()));
        return new PagePart.Figures(List.copyOf(figures));
    }

    /** For a web page. */
    @Override
    public String markup(Figure figure) {
        return Objects.requireNonNullElseGet(markups.get(figure), () -> WEB.markup(figure));
    }
}
