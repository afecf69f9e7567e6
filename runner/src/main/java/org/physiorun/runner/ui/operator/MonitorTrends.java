package org.physiorun.runner.ui.operator;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;
import org.physiorun.runner.monitoring.MonitorReading;
import org.physiorun.runner.ui.widgets.Controls;

/** Each live monitor with its value, and its course over the last ten minutes. The blocks are shaded. */
final class MonitorTrends {
    private static final int MOST_POINTS = 600;
    private static final int LEAST_POINTS = 90;
    private static final double WIDTH = 110;
    private static final double HEIGHT = 22;

    private record Point(double value, String block) {}

    private record Row(Label label, Canvas canvas, Label text, Deque<Point> points) {}

    private final VBox root = Controls.styled(new VBox(2), "fine");
    private final Map<String, Row> rows = new HashMap<>();

    Node node() {
        return root;
    }

    /** The block is empty between blocks. */
    void add(List<MonitorReading> readings, String block) {
        for (MonitorReading reading : readings) {
            Row row = rows.computeIfAbsent(reading.monitor(), monitor -> row(reading));
            row.text.setText(reading.text());
            row.points.add(new Point(reading.value().orElse(Double.NaN), block));
            if (row.points.size() > MOST_POINTS) {
                row.points.remove();
            }
            draw(row);
        }
    }

    private Row row(MonitorReading reading) {
        Row row = new Row(
                new Label(reading.label()),
                new Canvas(WIDTH, HEIGHT),
                Controls.styled(new Label(), "rate"),
                new ArrayDeque<>());
        row.canvas.setAccessibleText("The course of " + reading.label());
        row.label.setWrapText(true);
        row.label.setMinHeight(Region.USE_PREF_SIZE);
        row.text.setMinWidth(68);
        row.text.setAlignment(Pos.CENTER_RIGHT);
        root.getChildren().add(Controls.row(row.label, Controls.growing(new Region()), row.canvas, row.text));
        return row;
    }

    private static void draw(Row row) {
        List<Point> points = List.copyOf(row.points);
        DoubleSummaryStatistics range = points.stream()
                .mapToDouble(Point::value)
                .filter(Double::isFinite)
                .summaryStatistics();
        double step = WIDTH / Math.max(LEAST_POINTS, points.size());
        IntToDoubleFunction y = i -> HEIGHT
                - 2
                - (HEIGHT - 4)
                        * (range.getMax() > range.getMin()
                                ? (points.get(i).value - range.getMin()) / (range.getMax() - range.getMin())
                                : 0.5);
        GraphicsContext pen = row.canvas.getGraphicsContext2D();
        pen.clearRect(0, 0, WIDTH, HEIGHT);
        pen.setFill(Color.web("#DDE3E9"));
        for (int from = 0, to = 1; to <= points.size(); to++) {
            if (to == points.size() || !points.get(to).block.equals(points.get(from).block)) {
                pen.fillRect(
                        from * step,
                        0,
                        points.get(from).block.isEmpty() ? 0 : Math.max(0.5, (to - from) * step - 1),
                        HEIGHT);
                from = to;
            }
        }
        pen.setStroke(Color.web("#0072B2"));
        pen.beginPath();
        for (int i = 1; i < points.size(); i++) {
            if (Double.isFinite(points.get(i - 1).value + points.get(i).value)) {
                pen.moveTo((i - 1) * step, y.applyAsDouble(i - 1));
                pen.lineTo(i * step, y.applyAsDouble(i));
            }
        }
        pen.stroke();
    }
}
