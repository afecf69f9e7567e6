package org.physiorun.protocols.yaml.language;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.physiorun.protocols.model.analysis.BlockFilter;
import org.physiorun.protocols.model.analysis.PlannedFigure;
import org.physiorun.protocols.yaml.parsing.DurationValues;
import org.physiorun.protocols.yaml.parsing.Key;
import org.physiorun.protocols.yaml.parsing.MappingType;
import org.physiorun.protocols.yaml.parsing.NameValues;
import org.physiorun.protocols.yaml.parsing.PlainValues;
import org.physiorun.protocols.yaml.parsing.UnionType;
import org.physiorun.protocols.yaml.parsing.ValueType;

/** The figures that an analysis can ask for. */
final class FigureKeys {
    private static final Key<List<String>> EXAMPLE = Key.required(
            "example",
            PlainValues.distinct(NameValues.VIEW),
            "[ecg, ar_spectrum]",
            "Views, or indices that have a series.");
    private static final Key<String> COURSE =
            Key.required("course", NameValues.VIEW, "heart_rate", "A view over time, or an index that has a series.");
    private static final Key<String> AVERAGE =
            Key.required("average", NameValues.VIEW, "spectrum", "A view that is a curve.");
    private static final Key<String> EVENT_AVERAGE = Key.required(
            "event_average",
            NameValues.VIEW.then((view, node, reading) ->
                    Set.of("heart_rate", "respiration", "pressure").contains(view)
                            ? Optional.of(view)
                            : reading.refuse(node, "give heart_rate, respiration or pressure.")),
            "heart_rate",
            "heart_rate, respiration or pressure.");
    private static final Key<String> AT = Key.required(
            "at",
            NameValues.MOMENT,
            "standing",
            "A posture, from the moment that it is asked for; or else a block or a level, from its start.");
    private static final Key<Duration> BEFORE =
            Key.optional("before", DurationValues.ANY, "10 s", "How much is shown before it. By default, 10 s.");
    private static final Key<Duration> AFTER =
            Key.optional("after", DurationValues.ANY, "60 s", "How much after it. By default, 60 s.");
    private static final Key<String> HISTOGRAM =
            Key.required("histogram", NameValues.INDEX, "arv", "The index. Every point of its series counts.");
    private static final Key<Double> STEP =
            Key.required("step", PlainValues.number(1e-9, 1e9), "0.05", "The width of a bar, in the index's unit.");
    private static final Key<List<String>> SHARES = Key.required(
            "shares", PlainValues.distinct(NameValues.INDEX), "[stress_share, relaxed_share]", "Indices in per cent.");
    private static final Key<String> REST =
            Key.optional("remainder", PlainValues.NAME, "rest", "What the rest of 100 % is called. By default, other.");

    static final ValueType<PlannedFigure> ANY = new UnionType<>(
            "figure",
            List.of(
                    new MappingType<PlannedFigure>(
                            "an example",
                            "One person's plots, to show what the indices are made of. Each person's own page has them too.",
                            List.of(EXAMPLE),
                            section -> section.get(EXAMPLE).map(PlannedFigure.Example::new)),
                    new MappingType<PlannedFigure>(
                            "a time course",
                            "Everyone through the whole run, with the mean.",
                            List.of(COURSE, IndexTestKeys.GROUP),
                            section -> section.get(COURSE)
                                    .map(view -> new PlannedFigure.Course(view, section.get(IndexTestKeys.GROUP)))),
                    new MappingType<PlannedFigure>(
                            "an average curve",
                            "A view of every block of every person, with their mean.",
                            List.of(AVERAGE, NameValues.WHERE),
                            section -> section.get(AVERAGE)
                                    .map(view -> new PlannedFigure.Average(
                                            view, section.get(NameValues.WHERE).orElse(BlockFilter.ALL)))),
                    new MappingType<PlannedFigure>(
                            "an average around an event",
                            "Everyone's signal around one kind of moment, with the mean and its 95 % band.",
                            List.of(EVENT_AVERAGE, AT, BEFORE, AFTER, IndexTestKeys.GROUP),
                            section -> section.get(EVENT_AVERAGE)
                                    .flatMap(view -> section.get(AT)
                                            .map(at -> new PlannedFigure.EventAverage(
                                                    view,
                                                    at,
                                                    section.get(BEFORE).orElse(Duration.ofSeconds(10)),
                                                    section.get(AFTER).orElse(Duration.ofSeconds(60)),
                                                    section.get(IndexTestKeys.GROUP))))),
                    new MappingType<PlannedFigure>(
                            "a histogram",
                            "How an index's values are spread.",
                            List.of(HISTOGRAM, STEP, IndexTestKeys.GROUP, NameValues.WHERE),
                            section -> section.get(HISTOGRAM)
                                    .flatMap(index -> section.get(STEP)
                                            .map(step -> new PlannedFigure.Histogram(
                                                    index,
                                                    step,
                                                    section.get(IndexTestKeys.GROUP),
                                                    section.get(NameValues.WHERE)
                                                            .orElse(BlockFilter.ALL))))),
                    new MappingType<PlannedFigure>(
                            "a figure of shares",
                            "Mean shares, stacked for each block.",
                            List.of(SHARES, REST),
                            section -> section.get(SHARES)
                                    .map(indices -> new PlannedFigure.Shares(
                                            indices, section.get(REST).orElse("other"))))));

    private FigureKeys() {}
}
