package org.physiorun.analysis.formats.core;

import java.text.Normalizer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Decimal numbers to and from text, quickly: a recording has millions. */
public final class Decimals {
    public static final int EXACT_DIGITS = 15;

    private static final double[] POWERS = IntStream.rangeClosed(0, EXACT_DIGITS)
            .mapToDouble(n -> Double.parseDouble("1e" + n))
            .toArray();
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final int SHORT_DECIMALS = 6;

    private Decimals() {}

    /** NaN where the text is no finite number. With {@code comma}, that is the decimal sign. */
    public static double parse(String text, boolean comma) {
        return parse(text, 0, text.length(), comma);
    }

    /** As {@link #parse(String, boolean)}, on the characters from..to. */
    public static double parse(String text, int from, int to, boolean comma) {
        char sign = comma ? ',' : '.';
        boolean negative = from < to && text.charAt(from) == '-';
        long digits = 0;
        int count = 0;
        int point = -1;
        for (int i = negative ? from + 1 : from; i < to; i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9' && count < POWERS.length - 1) {
                digits = digits * 10 + (c - '0');
                count++;
            } else if (c == sign && point < 0) {
                point = count;
            } else {
                return parseSlowly(text.substring(from, to), comma);
            }
        }
        // Both are exact as doubles, so their quotient is the nearest double.
        double value = count == 0 ? Double.NaN : point < 0 ? (double) digits : digits / POWERS[count - point];
        return negative ? -value : value;
    }

    /** Up to {@link #EXACT_DIGITS} digits, of which so many are decimals. */
    public static double scaled(long digits, int decimals) {
        return digits / POWERS[decimals];
    }

    private static double parseSlowly(String typed, boolean comma) {
        String text = Normalizer.normalize(typed, Normalizer.Form.NFKC).strip().replace('−', '-');
        if (comma) {
            text = text.contains(".") ? "" : text.replace(',', '.');
        }
        double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Appends enough digits to read back the same finite double. */
    public static void append(StringBuilder text, double value) {
        double scale = POWERS[SHORT_DECIMALS];
        long scaled = Math.round(Math.abs(value) * scale);
        if (Math.abs(value) >= 1e9 || scaled / scale != Math.abs(value)) {
            text.append(value);
            return;
        }
        long unit = (long) scale;
        text.append(value < 0 ? "-" : "").append(scaled / unit);
        long rest = scaled % unit;
        if (rest > 0) {
            text.append('.');
        }
        while (rest > 0) {
            unit /= 10;
            text.append((char) ('0' + rest / unit));
            rest %= unit;
        }
    }
}
