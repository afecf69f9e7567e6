package org.physiorun.protocols.support;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Numbers and lists as they are written in a sentence, the same in every locale. */
public final class Words {
    private static final int MAX_QUOTED_CHARS = 60;

    private static final Pattern DIGITS = Pattern.compile("\\d+");

    private Words() {}

    /** At most this many decimals, without trailing zeros: 250, 0.5. */
    public static String number(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Exactly this many decimals. */
    public static String fixed(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .toPlainString();
    }

    /** Enough digits to read back the same double. */
    public static String exact(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    public static String seconds(double seconds) {
        return number(seconds, 1) + " s";
    }

    /** As a protocol writes it: "3 min", "1 min 30 s", "2.5 s". */
    public static String duration(Duration duration) {
        List<String> parts = new ArrayList<>();
        if (duration.toHours() > 0) {
            parts.add(duration.toHours() + " h");
        }
        if (duration.toMinutesPart() > 0) {
            parts.add(duration.toMinutesPart() + " min");
        }
        double seconds = duration.toSecondsPart() + duration.toNanosPart() / 1e9;
        if (seconds > 0 || parts.isEmpty()) {
            parts.add(number(seconds, 3) + " s");
        }
        return String.join(" ", parts);
    }

    /** As a stopwatch shows it: "2:05", "1:00:00". */
    public static String clock(double seconds) {
        long whole = (long) Math.max(0, seconds);
        return whole < 3600
                ? String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60)
                : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }

    /** "1 block", "2 blocks". */
    public static String count(long count, String noun) {
        return count + " " + (count == 1 ? noun : noun.equals("person") ? "people" : noun + "s");
    }

    /** "a", "a and b", "a, b and c". */
    public static String list(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    /** Names at most so many, and counts the rest: "a, b and 3 more". */
    public static String list(List<String> items, int most) {
        return items.size() <= most
                ? list(items)
                : String.join(", ", items.subList(0, most)) + " and " + (items.size() - most) + " more";
    }

    /** Users' text inside a one-line message: quoted, on one line, and cut short. */
    public static String quote(String text) {
        String line = text.replaceAll("\\p{Cntrl}+", " ");
        return "\"" + (line.length() > MAX_QUOTED_CHARS ? line.substring(0, MAX_QUOTED_CHARS - 3) + "..." : line)
                + "\"";
    }

    public static String capital(String text) {
        return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }

    /** For sorting, so that P2 comes before P10. */
    public static String withNumbersPadded(String text) {
        return DIGITS.matcher(text)
                .replaceAll(digits -> "0".repeat(Math.max(0, 20 - digits.group().length())) + digits.group());
    }
}
