package org.physiorun.reports.figures;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.physiorun.analysis.group.cohort.LevelSample;
import org.physiorun.analysis.group.questions.OutcomeDetail;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.stats.Estimate;
import org.physiorun.analysis.stats.Summary;

/** The figures of an index at the levels of a factor. */
public final class LevelFigures {
    private static final double BESIDE = 0.2;

    private LevelFigures() {}

    /** Powers and their ratios are skewed, and a few people would squeeze the rest into a corner. */
    static boolean isSkewed(String indexOrUnit) {
        return indexOrUnit.matches("(\\w*lf_hf|ms²)");
    }

    private static Chart chart(Index index, String factor, List<LevelSample> samples) {
        return new Chart(factor, index.axis())
                .categories(samples.stream().map(LevelSample::name).distinct().toList())
                .logarithmicFor(samples.stream()
                        .filter(sample -> isSkewed(index.name()) || isSkewed(index.unit()))
                        .flatMapToDouble(sample -> Arrays.stream(sample.values())));
    }

    /** Each person, with each level's mean and its interval beside them. */
    public static Figure people(
            Index index, String factor, List<LevelSample> samples, boolean paired, Map<String, Double> published) {
        Chart chart = chart(index, factor, samples);
        double[] places = IntStream.range(0, samples.size()).asDoubleStream().toArray();
        int n = samples.get(0).values().length;
        for (int person = 0; paired && person < n; person++) {
            int own = person;
            chart.line(
                    places,
                    samples.stream().mapToDouble(sample -> sample.values()[own]).toArray(),
                    Chart.faint(Chart.GREY, n > 100 ? 0.2 : 0.6),
                    1);
        }
        for (int i = 0; i < samples.size(); i++) {
            int place = i;
            LevelSample sample = samples.get(i);
            double side = i == 0 && samples.size() == 2 ? -1 : 1;
            chart.dots(
                    IntStream.range(0, sample.values().length)
                            .mapToDouble(p -> place + (paired ? 0 : 0.03 * (p % 5 - 2)))
                            .toArray(),
                    sample.values(),
                    Chart.faint(Chart.GREY, 0.8),
                    4.5f);
            sample.summary()
                    .ifPresent(summary -> chart.estimate(place + side * BESIDE, summary.mean(), Chart.colour(0)));
            Optional.ofNullable(published.get(sample.name()))
                    .ifPresent(mean ->
                            chart.segment(place - side * 0.3, mean, place - side * 0.12, mean, Chart.colour(1), 4));
        }
        if (!published.isEmpty()) {
            chart.name("mean here", Chart.colour(0));
            chart.name("published", Chart.colour(1));
        }
        return new Figure(
                "people",
                (paired ? "A line" : "A dot") + " for each person; mean and 95 % CI.",
                chart.draw(index.label() + " of each person, by " + factor));
    }

    public static Figure boxes(Index index, String factor, List<LevelSample> samples, String caption) {
        Chart chart = chart(index, factor, samples);
        for (int i = 0; i < samples.size(); i++) {
            int place = i;
            samples.get(i).summary().map(Summary::box).ifPresent(box -> {
                chart.segment(place, box.low(), place, box.first(), Chart.INK, 1);
                chart.segment(place, box.third(), place, box.high(), Chart.INK, 1);
                quartiles(chart, place, box, Chart.colour(place));
                chart.dots(Arrays.stream(box.beyond()).map(value -> place).toArray(), box.beyond(), Chart.INK, 4);
            });
        }
        return new Figure("boxes", caption, chart.draw("Box plots of " + index.label() + ", by " + factor));
    }

    private static void quartiles(Chart chart, int place, Summary.Box box, int colour) {
        chart.box(place - 0.25, box.first(), place + 0.25, box.third(), Chart.faint(colour, 0.4));
        chart.segment(place - 0.25, box.median(), place + 0.25, box.median(), colour, 2.5f);
    }

    /** The means of two factors' cells, with a line for each level of the second. */
    static Figure cells(Index index, OutcomeDetail.Cells cells) {
        Chart chart = chart(
                index,
                cells.first(),
                cells.samples().values().stream().flatMap(List::stream).toList());
        int line = 0;
        for (Map.Entry<String, List<LevelSample>> level : cells.samples().entrySet()) {
            double shift = 0.08 * (line - (cells.samples().size() - 1) / 2.0);
            int colour = Chart.colour(line++);
            List<Estimate> means = level.getValue().stream()
                    .flatMap(sample -> sample.summary().stream())
                    .map(Summary::mean)
                    .toList();
            chart.name(
                    level.getKey()
                            + (cells.ofGroups()
                                    ? " (n = "
                                            + level.getValue().stream()
                                                    .mapToInt(sample -> sample.values().length)
                                                    .max()
                                                    .orElse(0)
                                            + ")"
                                    : ""),
                    colour);
            IntStream.range(0, cells.ofGroups() ? level.getValue().size() : 0)
                    .forEach(i -> chart.dots(
                            Arrays.stream(level.getValue().get(i).values())
                                    .map(value -> i + 3 * shift)
                                    .toArray(),
                            level.getValue().get(i).values(),
                            Chart.faint(colour, 0.4),
                            4.5f));
            chart.line(
                    IntStream.range(0, means.size()).mapToDouble(i -> i + shift).toArray(),
                    means.stream().mapToDouble(Estimate::value).toArray(),
                    colour,
                    1.5f);
            IntStream.range(0, means.size()).forEach(i -> chart.estimate(i + shift, means.get(i), colour));
        }
        return new Figure(
                "cells",
                (cells.ofGroups() ? "A dot for each person; means" : "Means") + " and 95 % CI.",
                chart.draw("Means of " + index.label()));
    }

    /** One person against the middle half of the class. No other person's own value is in it. */
    public static Figure against(Index index, List<String> blocks, double[] own, List<Optional<Summary>> everyone) {
        Chart chart = new Chart("block", index.axis()).categories(blocks);
        IntStream.range(0, blocks.size())
                .forEach(
                        i -> everyone.get(i).ifPresent(summary -> quartiles(chart, i, summary.box(), Chart.colour(0))));
        chart.dots(IntStream.range(0, own.length).asDoubleStream().toArray(), own, Chart.colour(1), 11);
        chart.name("you", Chart.colour(1));
        chart.name(
                everyone.stream().anyMatch(Optional::isPresent) ? "the middle half of the class, and its median" : "",
                Chart.faint(Chart.colour(0), 0.4));
        return new Figure("against", "", chart.draw("Your " + index.label() + " against the class"));
    }
}
