package org.physiorun.protocols.yaml;

import java.util.List;
import org.physiorun.protocols.model.analysis.BlockFilter;
import org.physiorun.protocols.model.analysis.PlannedFigure;

/** The figures that an analysis can ask for. */
final class FigureShapes {
    private static final Key<List<String>> EXAMPLE = Key.required(
            "example", Values.distinct(Names.VIEW), "[ecg, ar_spectrum]", "Views, or indices that have a series.");
    private static final Key<String> COURSE =
            Key.required("course", Names.VIEW, "heart_rate", "A view over time, or an index that has a series.");
    private static final Key<String> AVERAGE =
            Key.required("average", Names.VIEW, "spectrum", "A view that is a curve.");
    private static final Key<String> HISTOGRAM =
            Key.required("histogram", Names.INDEX, "arv", "The index. Every point of its series counts.");
    private static final Key<Double> STEP =
            Key.required("step", Values.number(1e-9, 1e9), "0.05", "The width of a bar, in the index's unit.");
    private static final Key<List<String>> SHARES = Key.required(
            "shares", Values.distinct(Names.INDEX), "[stress_share, relaxed_share]", "Indices in per cent.");
    private static final Key<String> REST =
            Key.optional("remainder", Values.NAME, "rest", "What the rest of 100 % is called. By default, other.");

    static final ValueType<PlannedFigure> ANY = new OneOf<>(
            "figure",
            List.of(
                    new Shape<PlannedFigure>(
                            "an example",
                            "One person's plots, to show what the indices are made of. Each person's own page has them too.",
                            List.of(EXAMPLE),
                            section -> section.get(EXAMPLE).map(PlannedFigure.Example::new)),
                    new Shape<PlannedFigure>(
                            "a time course",
                            "Everyone through the whole run, with the mean.",
                            List.of(COURSE, IndexTests.GROUP),
                            section -> section.get(COURSE)
                                    .map(view -> new PlannedFigure.Course(view, section.get(IndexTests.GROUP)))),
                    new Shape<PlannedFigure>(
                            "an average curve",
                            "A view of every block of every person, with their mean.",
                            List.of(AVERAGE, Names.WHERE),
                            section -> section.get(AVERAGE)
                                    .map(view -> new PlannedFigure.Average(
                                            view, section.get(Names.WHERE).orElse(BlockFilter.ALL)))),
                    new Shape<PlannedFigure>(
                            "a histogram",
                            "How an index's values are spread.",
                            List.of(HISTOGRAM, STEP, IndexTests.GROUP, Names.WHERE),
                            section -> section.get(HISTOGRAM)
                                    .flatMap(index -> section.get(STEP)
                                            .map(step -> new PlannedFigure.Histogram(
                                                    index,
                                                    step,
                                                    section.get(IndexTests.GROUP),
                                                    section.get(Names.WHERE).orElse(BlockFilter.ALL))))),
                    new Shape<PlannedFigure>(
                            "a figure of shares",
                            "Mean shares, stacked for each block.",
                            List.of(SHARES, REST),
                            section -> section.get(SHARES)
                                    .map(indices -> new PlannedFigure.Shares(
                                            indices, section.get(REST).orElse("other"))))));

    private FigureShapes() {}
}
