package org.physiorun.runner.ui.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.chart.LineChart;
import javafx.scene.chart.NumberAxis;
import javafx.scene.chart.XYChart;
import javafx.scene.layout.VBox;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.Signal;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.runner.ui.widgets.Controls;

/** The start of each channel of a recording, so that a wrong column or rate is seen before it is imported. */
final class ImportPreview {
    private static final int COLUMNS = 500;
    private static final int BEATS = 300;

    private final VBox charts = new VBox();

    Node node() {
        return charts;
    }

    void show(Optional<Recording> recording) {
        charts.getChildren().clear();
        recording.ifPresent(shown -> {
            shown.signals()
                    .forEach((channel, signal) ->
                            add(channel.word(), points(signal, channel == Channel.RESPIRATION ? 60 : 10)));
            shown.beats().map(RrIntervals::of).stream()
                    .flatMap(intervals -> intervals.stretches().stream())
                    .limit(1)
                    .forEach(stretch -> add(
                            "interval (ms)",
                            IntStream.range(0, Math.min(BEATS, stretch.count()))
                                    .mapToObj(i ->
                                            new XYChart.Data<Number, Number>(stretch.times()[i + 1], stretch.ms()[i]))
                                    .toList()));
        });
    }

    /** The lowest and the highest sample of each column, so that no peak is lost. */
    private static List<XYChart.Data<Number, Number>> points(Signal signal, double seconds) {
        int count = Math.min(signal.length(), (int) (seconds * signal.rateHz()));
        int step = Math.max(1, count / COLUMNS);
        List<XYChart.Data<Number, Number>> points = new ArrayList<>();
        for (int from = 0; from < count; from += step) {
            DoubleSummaryStatistics range = Arrays.stream(signal.samples(), from, Math.min(count, from + step))
                    .filter(Double::isFinite)
                    .summaryStatistics();
            if (range.getCount() > 0) {
                points.add(new XYChart.Data<>(signal.time(from), range.getMin()));
                points.add(new XYChart.Data<>(signal.time(from + step / 2.0), range.getMax()));
            }
        }
        return points;
    }

    private void add(String label, List<XYChart.Data<Number, Number>> points) {
        NumberAxis time = new NumberAxis();
        NumberAxis value = new NumberAxis();
        time.setLabel("time (s)");
        value.setLabel(label);
        List.of(time, value).forEach(axis -> axis.setForceZeroInRange(false));
        LineChart<Number, Number> chart = Controls.growing(Controls.styled(new LineChart<>(time, value), "preview"));
        chart.setCreateSymbols(false);
        chart.setLegendVisible(false);
        chart.setAnimated(false);
        chart.setMinHeight(60);
        chart.setPrefHeight(100);
        XYChart.Series<Number, Number> series = new XYChart.Series<>();
        series.getData().setAll(points);
        chart.getData().add(series);
        charts.getChildren().add(chart);
    }
}
