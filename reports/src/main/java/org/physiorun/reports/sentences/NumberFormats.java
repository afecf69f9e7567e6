package org.physiorun.reports.sentences;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.physiorun.analysis.stats.Estimate;
import org.physiorun.protocols.support.Words;

/** Numbers as a paper prints them. */
public final class NumberFormats {
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    private NumberFormats() {}

    /** Three significant digits, and a true minus sign. */
    public static String rounded(double value) {
        return significant(value, 3);
    }

    public static String significant(double value, int digits) {
        int decimals =
                value == 0 ? 0 : Math.max(0, Math.min(8, digits - 1 - (int) Math.floor(Math.log10(Math.abs(value)))));
        return fixed(value, decimals);
    }

    public static String fixed(double value, int decimals) {
        return Words.fixed(value, decimals).replace('-', '−');
    }

    /** Two significant digits, or three where two would hide on which side of 0.05 it lies. */
    public static String p(double p) {
        return p(p, Math.abs(p - 0.05) < 0.001 ? 3 : 2);
    }

    /** With the digits that its paper gave. */
    public static String publishedP(double p) {
        return p(p, Math.max(2, BigDecimal.valueOf(p).stripTrailingZeros().precision()));
    }

    private static String p(double p, int significant) {
        if (p < 1e-300) {
            return "< 10⁻³⁰⁰";
        }
        BigDecimal digits = new BigDecimal(p).round(new MathContext(significant));
        int exponent = digits.precision() - digits.scale() - 1;
        if (exponent >= -3) {
            return digits.toPlainString();
        }
        StringBuilder power = new StringBuilder();
        Integer.toString(-exponent).chars().forEach(digit -> power.append(SUPERSCRIPTS.charAt(digit - '0')));
        return digits.movePointRight(-exponent)
                        .setScale(significant - 1, RoundingMode.HALF_UP)
                        .toPlainString() + " × 10⁻" + power;
    }

    public static String interval(Estimate.Interval ends) {
        return rounded(ends.low()) + " to " + rounded(ends.high());
    }
}
