package org.physiorun.analysis.formats.core;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.text.Normalizer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Decimal numbers to and from text, quickly: a recording has millions. */
public final class Decimals {
    private static final double[] POWERS = IntStream.rangeClosed(0, 15)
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

    /** As {@link #parse(String, boolean)}, on the ASCII bytes from..to, with a decimal point. */
    public static double parse(byte[] text, int from, int to) {
        boolean negative = from < to && text[from] == '-';
        long digits = 0;
        int point = to;
        int first = negative ? from + 1 : from;
        boolean plain = to > first && to - first < POWERS.length && text[first] != '.';
        for (int i = first; i < to && plain; i++) {
            if (text[i] == '.' && point == to) {
                point = i;
            } else {
                plain = text[i] >= '0' && text[i] <= '9';
                digits = digits * 10 + (text[i] - '0');
            }
        }
        if (!plain) {
            String cell = new String(text, from, to - from, US_ASCII);
            return cell.equals("n/a") ? Double.NaN : parseSlowly(cell, false);
        }
        double value = digits / POWERS[Math.max(0, to - point - 1)];
        return negative ? -value : value;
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
