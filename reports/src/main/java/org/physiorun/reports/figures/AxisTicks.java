package org.physiorun.reports.figures;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.TickUnit;
import org.jfree.chart.axis.TickUnitSource;

/** Ticks at 1, 2 or 5 times a power of ten, of any size, and written the same in every locale. */
final class AxisTicks implements TickUnitSource {
    @Override
    public TickUnit getLargerTickUnit(TickUnit unit) {
        return getCeilingTickUnit(1.01 * unit.getSize());
    }

    @Override
    public TickUnit getCeilingTickUnit(TickUnit unit) {
        return getCeilingTickUnit(unit.getSize());
    }

    @Override
    public TickUnit getCeilingTickUnit(double size) {
        int exponent = size > 0 && Double.isFinite(size) ? (int) Math.floor(Math.log10(size)) : 0;
        double share = size / Math.pow(10, exponent) - 1e-9;
        return new NumberTickUnit((share <= 1 ? 1 : share <= 2 ? 2 : share <= 5 ? 5 : 10) * Math.pow(10, exponent)) {
            @Override
            public String valueToString(double value) {
                BigDecimal rounded = BigDecimal.valueOf(value).setScale(-exponent, RoundingMode.HALF_UP);
                // The step decides, so that one axis has one notation.
                return Math.abs(exponent) >= 6 && rounded.signum() != 0
                        ? rounded.unscaledValue() + "E" + exponent
                        : rounded.stripTrailingZeros().toPlainString();
            }
        };
    }
}
