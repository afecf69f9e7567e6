package org.physiorun.runner.ui.widgets;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.protocols.support.Words;
import org.physiorun.reports.sentences.NumberFormats;

/** Draws a signal on a canvas, at a cost that depends on the canvas's width and hardly on the signal's length. */
public final class TracePainter {
    private static final Color LINE = Color.web("#0072B2");
    private static final double MARGIN = 5;

    private static final Color CHANGED = Color.web("#D55E00");
    private static final double AXIS_ROOM = 20;

    private TracePainter() {}

    /** Points as they were found, under the points as they are used: the first show only where the two differ. */
    public static void series(Canvas canvas, TimeSeries found, TimeSeries used, TimeSpan span, String unit) {
        GraphicsContext pen = canvas.getGraphicsContext2D();
        pen.clearRect(0, 0, canvas.getWidth(), canvas.getHeight());
        Function<TimeSeries, IntStream> seen = series -> IntStream.range(
                        Beats.firstAtOrAfter(series.times(), span.from()),
                        Beats.firstAtOrAfter(series.times(), span.to()))
                .filter(i -> !Double.isNaN(series.values()[i]));
        DoubleSummaryStatistics range = Stream.of(found, used)
                .flatMapToDouble(series -> seen.apply(series).mapToDouble(i -> series.values()[i]))
                .summaryStatistics();
        if (range.getCount() == 0) {
            return;
        }
        int width = (int) canvas.getWidth();
        double size = range.getCount() > width ? 2 : 5;
        double scale =
                (canvas.getHeight() - 2 * AXIS_ROOM) / Math.max(0.02 * range.getMax(), range.getMax() - range.getMin());
        BiConsumer<TimeSeries, Color> draw = (series, colour) -> {
            // One dot for each cell of 2 pixels, however many points fall in it.
            BitSet drawn = new BitSet();
            pen.setFill(colour);
            seen.apply(series).forEach(i -> {
                int x = (int) ((series.times()[i] - span.from()) / span.seconds() * width);
                int y = (int)
                        Math.max(0, canvas.getHeight() - AXIS_ROOM - (series.values()[i] - range.getMin()) * scale);
                if (!drawn.get(y / 2 * width + x / 2)) {
                    drawn.set(y / 2 * width + x / 2);
                    pen.fillRect(x - size / 2, y - size / 2, size, size);
                }
            });
        };
        draw.accept(found.where(time -> span.contains(time) && !same(found, used, time)), CHANGED);
        draw.accept(used, LINE);
        pen.setFill(Color.web("#52606D"));
        pen.fillText(
                NumberFormats.rounded(range.getMin()) + " to " + NumberFormats.rounded(range.getMax()) + " " + unit,
                4,
                13);
    }

    private static boolean same(TimeSeries found, TimeSeries used, double time) {
        int place = Arrays.binarySearch(used.times(), time);
        return place >= 0
                && !(Math.abs(used.values()[place] - found.values()[Beats.firstAtOrAfter(found.times(), time)]) > 1e-3);
    }

    /** Fills the canvas with this span, scaled to fit. Each column of pixels shows its lowest and highest sample. */
    public static void signal(Canvas canvas, Signal signal, TimeSpan span) {
        signal(canvas, signal, span, false);
    }

    /** With an axis, round values are written along the left edge. */
    public static void signal(Canvas canvas, Signal signal, TimeSpan span, boolean withAxis) {
        int width = (int) canvas.getWidth();
        double[] lows = new double[width];
        double[] highs = new double[width];
        for (int x = 0; x < width; x++) {
            double time = span.from() + span.seconds() * x / width;
            int from = Math.max(
                    0,
                    signal.sampleAt(time)
                            - (signal.rateHz() * span.seconds() < width
                                            && time < signal.span().to()
                                    ? 1
                                    : 0));
            int to = time < signal.start()
                    ? from
                    : Math.min(signal.length(), Math.max(from, signal.sampleAt(time + span.seconds() / width)) + 1);
            lows[x] = Double.POSITIVE_INFINITY;
            highs[x] = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                lows[x] = Math.min(lows[x], signal.samples()[i]);
                highs[x] = Math.max(highs[x], signal.samples()[i]);
            }
        }
        double low = Arrays.stream(lows).filter(Double::isFinite).min().orElse(0);
        double high = Arrays.stream(highs).filter(Double::isFinite).max().orElse(0);
        double scale = high > low ? (canvas.getHeight() - 2 * MARGIN) / (high - low) : 0;
        DoubleUnaryOperator y = value -> canvas.getHeight() / 2 - (value - (low + high) / 2) * scale;
        GraphicsContext pen = canvas.getGraphicsContext2D();
        pen.clearRect(0, 0, canvas.getWidth(), canvas.getHeight());
        double step = roundStep(55 / scale);
        for (long tick = (long) Math.ceil(low / step); withAxis && scale > 0 && tick * step <= high; tick++) {
            pen.setFill(Color.web("#52606D", 0.2));
            pen.fillRect(0, Math.floor(y.applyAsDouble(tick * step)), width, 1);
            pen.setFill(Color.web("#52606D"));
            pen.fillText(
                    Words.number(tick * step, 9) + " " + signal.unit(),
                    3,
                    Math.max(24, y.applyAsDouble(tick * step) - 3));
        }
        pen.setFill(LINE);
        for (int x = 0; x < width; x++) {
            if (Double.isFinite(lows[x])) {
                pen.fillRect(x, y.applyAsDouble(highs[x]) - 0.7, 1, (highs[x] - lows[x]) * scale + 1.4);
            }
        }
    }

    /** Round times along the bottom edge. */
    public static void timeAxis(Canvas canvas, TimeSpan span, String unit) {
        double step = roundStep(span.seconds() * 90 / canvas.getWidth());
        GraphicsContext pen = canvas.getGraphicsContext2D();
        pen.setFill(Color.web("#52606D"));
        for (long tick = (long) Math.ceil(span.from() / step); step > 0 && tick * step < span.to(); tick++) {
            double x = Math.floor((tick * step - span.from()) / span.seconds() * canvas.getWidth());
            pen.fillRect(x, canvas.getHeight() - 14, 1, 14);
            pen.fillText(Words.number(tick * step, 3) + " " + unit, x + 4, canvas.getHeight() - 3);
        }
    }

    private static double roundStep(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        return DoubleStream.of(1, 2, 5, 10)
                .map(digit -> digit * power)
                .filter(size -> size >= least)
                .findFirst()
                .orElse(least);
    }
}
