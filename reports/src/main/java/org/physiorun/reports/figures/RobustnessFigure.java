package org.physiorun.reports.figures;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.physiorun.analysis.group.Robustness;
import org.physiorun.analysis.stats.TestResult;
import org.physiorun.protocols.support.Words;

/** The p of the main test under each other choice, on a logarithmic scale. */
public final class RobustnessFigure {
    private static final int TEXT = 12;
    private static final int ROW = 30;
    private static final int TOP = 30;
    private static final double LEFT = 135;
    private static final double RIGHT = Chart.NARROW - 18;

    private RobustnessFigure() {}

    public static Figure of(Robustness robustness) {
        Map<String, Collection<Robustness.Result>> rows = new LinkedHashMap<>();
        rows.put("as planned", List.of(robustness.planned()));
        robustness.choices().forEach((name, result) -> rows.put(name, List.of(result)));
        if (!robustness.eachLeftOut().isEmpty()) {
            rows.put("each person left out", robustness.eachLeftOut().values());
        }
        int decades = (int) Math.min(
                300,
                Math.max(
                        3,
                        Math.ceil(-Math.log10(rows.values().stream()
                                .flatMap(Collection::stream)
                                .mapToDouble(Robustness.Result::p)
                                .min()
                                .orElseThrow()))));
        DoubleUnaryOperator x = p -> RIGHT + (RIGHT - LEFT) * Math.max(-1, Math.log10(p) / decades);
        int bottom = TOP + ROW * rows.size();
        Drawing drawing = new Drawing(
                Chart.NARROW,
                bottom + 42,
                "The p of the main test under other choices",
                new ArrayList<>(),
                new ArrayList<>());
        drawing.line(LEFT, bottom, RIGHT, bottom, Chart.GREY, 1);
        for (int power = 0; power <= decades; power += (decades + 3) / 4) {
            double at = x.applyAsDouble(Math.pow(10, -power));
            drawing.line(at, TOP, at, bottom + 4, Chart.faint(Chart.GREY, 0.3), 1);
            drawing.labels()
                    .add(new Drawing.Label(
                            power < 4 ? Words.number(Math.pow(10, -power), power) : "1E−" + power,
                            at,
                            bottom + 18,
                            TEXT,
                            true));
        }
        drawing.labels().add(new Drawing.Label("p, log scale", (LEFT + RIGHT) / 2, bottom + 37, TEXT + 1, true));
        double limit = x.applyAsDouble(TestResult.ALPHA);
        drawing.line(limit, TOP - 6, limit, bottom, Chart.INK, 1.2f);
        drawing.labels().add(new Drawing.Label("0.05", limit, TOP - 11, TEXT, true));
        double y = TOP + ROW / 2.0;
        for (Map.Entry<String, Collection<Robustness.Result>> row : rows.entrySet()) {
            drawing.labels().add(new Drawing.Label(row.getKey(), 4, y + 4, TEXT, false));
            for (Robustness.Result result : row.getValue()) {
                double at = x.applyAsDouble(result.p());
                if (result.agreesWith(robustness.planned())) {
                    drawing.line(
                            at,
                            y,
                            at,
                            y,
                            Chart.faint(Chart.colour(0), row.getValue().size() > 1 ? 0.45 : 1),
                            9);
                } else {
                    drawing.line(at - 4, y - 4, at + 4, y + 4, Chart.colour(1), 2.2f);
                    drawing.line(at - 4, y + 4, at + 4, y - 4, Chart.colour(1), 2.2f);
                }
            }
            y += ROW;
        }
        return new Figure(
                "robustness", "Does the answer survive? A dot gives the same answer, and a cross another.", drawing);
    }
}
