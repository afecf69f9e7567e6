package org.physiorun.reports.figures;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;

/** An axis of logarithms, labelled with the values themselves. The library's own would write them by the locale, and measure them by system fonts. */
final class LogarithmicTicks extends NumberAxis {
    LogarithmicTicks(Range range) {
        setRange(range);
    }

    @Override
    public List<NumberTick> refreshTicks(Graphics2D canvas, AxisState state, Rectangle2D area, RectangleEdge edge) {
        return IntStream.rangeClosed((int) Math.floor(getLowerBound()), (int) Math.ceil(getUpperBound()))
                .boxed()
                .flatMap(power -> (getRange().getLength() > 3 ? Stream.of(1) : Stream.of(1, 2, 5))
                        .map(digit -> BigDecimal.valueOf(digit, -power)))
                .filter(value -> getRange().contains(Math.log10(value.doubleValue())))
                .map(value -> new NumberTick(
                        Math.log10(value.doubleValue()),
                        value.toPlainString(),
                        TextAnchor.CENTER_RIGHT,
                        TextAnchor.CENTER_RIGHT,
                        0))
                .toList();
    }
}
