package org.physiorun.reports.figures;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.group.cohort.LevelSample;
import org.physiorun.analysis.group.questions.OutcomeDetail;
import org.physiorun.analysis.group.questions.TestOutcome;
import org.physiorun.analysis.group.questions.TestRow;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.stats.Power;
import org.physiorun.analysis.stats.Procedure;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.support.TypeSwitch;
import org.physiorun.reports.sentences.ResultSentences;

/** The figures that show an outcome. */
public final class OutcomeFigures {
    private OutcomeFigures() {}

    public static List<Figure> of(TestOutcome outcome) {
        OutcomeDetail detail = outcome.detail();
        String factor = outcome.main().head().factor();
        if (detail instanceof OutcomeDetail.Levels levels
                ? !hasValues(levels.samples())
                : outcome.rows().stream().allMatch(row -> row.n() == 0)) {
            return List.of();
        }
        return new TypeSwitch<OutcomeDetail, List<Figure>>(OutcomeDetail.class, detail)
                .when(
                        OutcomeDetail.Levels.class,
                        levels -> List.of(LevelFigures.people(
                                outcome.indices().get(0),
                                factor,
                                levels.samples(),
                                levels.paired(),
                                levels.publishedMeans())))
                .when(
                        OutcomeDetail.Cells.class,
                        cells -> List.of(LevelFigures.cells(outcome.indices().get(0), cells)))
                .when(
                        OutcomeDetail.Ease.class,
                        ease -> ease.powers().isEmpty()
                                ? List.of()
                                : List.of(power(
                                        ease.powers(),
                                        "Lines: power by formula."
                                                + (ease.powers()
                                                                        .get(0)
                                                                        .fairDraws()
                                                                        .times()
                                                                        .length
                                                                == 0
                                                        ? ""
                                                        : " Dots: the share of random draws that were significant."))))
                .when(
                        OutcomeDetail.BestLevels.class,
                        bests -> List.of(
                                LevelFigures.people(outcome.indices().get(0), factor, bests.samples(), true, Map.of())))
                .when(
                        OutcomeDetail.Described.class,
                        described -> List.of(LevelFigures.people(
                                outcome.indices().get(0), "", List.of(described.sample()), false, Map.of())))
                .when(OutcomeDetail.Scatter.class, scatter -> List.of(scatter(outcome, scatter)))
                .when(OutcomeDetail.Rocs.class, rocs -> List.of(rocs(rocs)))
                .when(OutcomeDetail.EachPerson.class, each -> estimates(outcome, outcome.rows(TestRow.Role.PERSON)))
                .when(OutcomeDetail.Counts.class, tally -> estimates(outcome, outcome.rows(TestRow.Role.PLANNED)))
                .result();
    }

    public static boolean hasValues(List<LevelSample> samples) {
        return samples.stream().anyMatch(sample -> sample.values().length > 0);
    }

    public static Figure power(List<OutcomeDetail.PowerCurve> curves, String caption) {
        Chart chart = new Chart("people", "chance of a significant result (%)");
        double[] people = curves.stream()
                .flatMapToDouble(curve -> Arrays.stream(curve.curve().times()))
                .sorted()
                .toArray();
        chart.segment(0, 100 * Power.WANTED, people[people.length - 1], 100 * Power.WANTED, Chart.GREY, 1);
        chart.hold(0, 0);
        chart.hold(0, 100);
        for (int i = 0; i < curves.size(); i++) {
            TimeSeries draws = curves.get(i).fairDraws().map(share -> 100 * share);
            chart.name(curves.get(i).name(), Chart.colour(i));
            chart.line(curves.get(i).curve().map(share -> 100 * share), Chart.colour(i), 2);
            chart.dots(draws.times(), draws.values(), Chart.colour(i), 7);
        }
        return new Figure("power", caption, chart.draw("Power against the number of people"));
    }

    private static Figure scatter(TestOutcome outcome, OutcomeDetail.Scatter scatter) {
        Chart chart = new Chart(
                outcome.indices().get(0).axis(), outcome.indices().get(1).axis());
        scatter.line().ifPresent(line -> chart.line(line, Chart.GREY, 1.5f));
        chart.dots(scatter.kept().times(), scatter.kept().values(), Chart.faint(Chart.colour(0), 0.7), 7);
        if (scatter.dropped().times().length > 0) {
            chart.dots(scatter.dropped().times(), scatter.dropped().values(), Chart.faint(Chart.colour(1), 0.7), 5);
            chart.name("kept", Chart.colour(0));
            chart.name("not kept", Chart.colour(1));
        }
        return new Figure(
                "cases",
                "A dot for each case. The line is "
                        + (outcome.test().asked() instanceof StatisticalQuestion.Agree
                                ? "where the two are equal."
                                : "fitted to all."),
                chart.draw(outcome.indices().get(1).label() + " against "
                        + outcome.indices().get(0).label()));
    }

    private static Figure rocs(OutcomeDetail.Rocs rocs) {
        Chart chart = new Chart("1 − specificity", "sensitivity");
        chart.segment(0, 0, 1, 1, Chart.GREY, 1);
        int place = 0;
        for (Map.Entry<String, List<TimeSeries>> index : rocs.curves().entrySet()) {
            int colour = Chart.colour(place++);
            chart.name(
                    index.getValue().isEmpty()
                            ? ""
                            : Indices.named(index.getKey()).label(),
                    colour);
            index.getValue().forEach(curve -> chart.line(curve, Chart.faint(colour, 0.75), 1.2f));
        }
        return new Figure("roc", "An ROC curve for each person. Chance is the diagonal.", chart.draw("ROC curves"));
    }

    /** Means and shares do not go on one axis, so a summary of answers may have two figures. */
    private static List<Figure> estimates(TestOutcome outcome, List<TestRow> all) {
        return all.stream()
                .filter(row -> row.estimate().isPresent())
                .collect(Collectors.groupingBy(TestRow::procedure, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(rows -> {
                    Procedure procedure = rows.get(0).procedure();
                    String what = switch (procedure) {
                        case PEARSON -> "Pearson's r";
                        case SLOPES -> "difference of the slopes (bpm/s)";
                        case MEAN -> "mean rating (points)";
                        default -> "share of people (%)";
                    };
                    Chart chart = new Chart(outcome.detail() instanceof OutcomeDetail.EachPerson ? "person" : "", what)
                            .categories(rows.stream()
                                    .map(row -> row.head().subject().isEmpty()
                                            ? ResultSentences.tallied(outcome, row)
                                            : row.head().subject())
                                    .toList());
                    if (procedure != Procedure.MEAN) {
                        chart.segment(-0.5, 0, rows.size() - 0.5, 0, Chart.GREY, 1);
                    }
                    IntStream.range(0, rows.size())
                            .forEach(i -> chart.estimate(
                                    i,
                                    rows.get(i)
                                            .estimate()
                                            .orElseThrow()
                                            .map(value -> procedure == Procedure.PROPORTION ? 100 * value : value),
                                    Chart.colour(0)));
                    return new Figure(procedure.word(), "With 95 % CI.", chart.draw(what));
                })
                .toList();
    }
}
