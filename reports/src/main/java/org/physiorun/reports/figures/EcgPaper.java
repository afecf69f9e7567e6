package org.physiorun.reports.figures;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Curve;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.indices.EcgStrip;

/** An ECG on the usual grid: a small square is 0.04 s wide and, where the signal has a unit and fits, 0.1 mV high. */
public record EcgPaper(List<Curve> strip) {
    private static final double SQUARE_SECONDS = 0.04;
    private static final double SQUARE = 6.2;
    private static final int COLUMNS = (int) Math.round(EcgStrip.SECONDS / SQUARE_SECONDS);
    private static final int ROWS = 30;

    private DoubleSummaryStatistics range() {
        return Arrays.stream(strip.get(0).points().present()).summaryStatistics();
    }

    private double mvPerUnit() {
        return Map.of("mv", 1.0, "uv", 1e-3, "µv", 1e-3, "μv", 1e-3, "v", 1e3)
                .getOrDefault(strip.get(0).name().toLowerCase(Locale.ROOT), Double.NaN);
    }

    /** Empty where the signal is not calibrated, or is so large that it must have been amplified. */
    public OptionalDouble squareMv() {
        return DoubleStream.of(0.1, 0.2, 0.5)
                .filter(mv -> (range().getMax() - range().getMin()) * mvPerUnit() <= mv * (ROWS - 6))
                .findFirst();
    }

    public Figure figure(String description, String caption) {
        Drawing drawing =
                new Drawing(Chart.WIDE, (int) (ROWS * SQUARE) + 4, description, new ArrayList<>(), new ArrayList<>());
        for (int step : new int[] {1, 5}) {
            Path2D grid = new Path2D.Float();
            IntStream.rangeClosed(0, COLUMNS / step)
                    .forEach(i -> grid.append(
                            new Line2D.Double(2 + i * step * SQUARE, 2, 2 + i * step * SQUARE, 2 + ROWS * SQUARE),
                            false));
            IntStream.rangeClosed(0, ROWS / step)
                    .forEach(i -> grid.append(
                            new Line2D.Double(2, 2 + i * step * SQUARE, 2 + COLUMNS * SQUARE, 2 + i * step * SQUARE),
                            false));
            drawing.outlines()
                    .add(new Drawing.Outline(grid, step == 1 ? 0xFFF6D5D0 : 0xFFE79A90, step == 1 ? 0.5f : 0.9f));
        }
        DoubleSummaryStatistics range = range();
        double perSquare = squareMv().isPresent()
                ? squareMv().getAsDouble() / mvPerUnit()
                : (range.getMax() - range.getMin()) / (ROWS - 10);
        DoubleUnaryOperator x = time -> 2 + time / SQUARE_SECONDS * SQUARE;
        DoubleUnaryOperator y =
                value -> 2 + SQUARE * (ROWS / 2.0 - (value - (range.getMin() + range.getMax()) / 2) / perSquare);
        TimeSeries ecg = strip.get(0).points();
        Path2D trace = new Path2D.Float();
        for (int i = 0; i < ecg.times().length; i++) {
            if (Double.isFinite(ecg.values()[i])) {
                if (i == 0 || !Double.isFinite(ecg.values()[i - 1])) {
                    trace.moveTo(x.applyAsDouble(ecg.times()[i]), y.applyAsDouble(ecg.values()[i]));
                } else {
                    trace.lineTo(x.applyAsDouble(ecg.times()[i]), y.applyAsDouble(ecg.values()[i]));
                }
            }
        }
        drawing.outlines().add(new Drawing.Outline(trace, Chart.INK, 1.2f));
        strip.stream()
                .skip(1)
                .map(Curve::points)
                .forEach(waves -> IntStream.range(0, EcgStrip.WAVES.size())
                        .filter(i -> Double.isFinite(waves.values()[i]))
                        .forEach(i -> drawing.labels()
                                .add(new Drawing.Label(
                                        EcgStrip.WAVES.get(i),
                                        x.applyAsDouble(waves.times()[i]) + (i == 1 ? -3 : i == 3 ? 3 : 0),
                                        y.applyAsDouble(waves.values()[i]) + (i % 2 == 1 ? 16 : -6),
                                        14,
                                        true))));
        return new Figure("ecg", caption, drawing);
    }
}
