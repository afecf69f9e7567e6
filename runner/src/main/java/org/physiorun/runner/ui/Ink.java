package org.physiorun.runner.ui;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.Span;

/** Draws a signal on a canvas, at a cost that depends on the canvas's width and hardly on the signal's length. */
final class Ink {
    private static final Color LINE = Color.web("#0072B2");
    private static final double MARGIN = 5;

    private Ink() {}

    /** Fills the canvas with this span, scaled to fit. Each column of pixels shows its lowest and highest sample. */
    static void signal(Canvas canvas, Signal signal, Span span) {
        int width = (int) canvas.getWidth();
        double[] lows = new double[width];
        double[] highs = new double[width];
        for (int x = 0; x < width; x++) {
            double time = span.from() + span.seconds() * x / width;
            int from = signal.sampleAt(time);
            int to = time < signal.start()
                    ? from
                    : Math.min(signal.length(), Math.max(from, signal.sampleAt(time + span.seconds() / width)) + 1);
            DoubleSummaryStatistics range =
                    Arrays.stream(signal.samples(), from, to).summaryStatistics();
            lows[x] = range.getMin();
            highs[x] = range.getMax();
        }
        double low = Arrays.stream(lows).filter(Double::isFinite).min().orElse(0);
        double high = Arrays.stream(highs).filter(Double::isFinite).max().orElse(0);
        double scale = high > low ? (canvas.getHeight() - 2 * MARGIN) / (high - low) : 0;
        DoubleUnaryOperator y = value -> canvas.getHeight() / 2 - (value - (low + high) / 2) * scale;
        GraphicsContext pen = canvas.getGraphicsContext2D();
        pen.clearRect(0, 0, canvas.getWidth(), canvas.getHeight());
        pen.setFill(LINE);
        for (int x = 0; x < width; x++) {
            if (Double.isFinite(lows[x])) {
                pen.fillRect(x, y.applyAsDouble(highs[x]) - 0.7, 1, (highs[x] - lows[x]) * scale + 1.4);
            }
        }
    }
}
