package org.physiorun.analysis.formats.timing;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.physiorun.analysis.formats.core.Decimals;

/** Reads a column of dates with times, or of times of day, as seconds from its first. */
public final class TimestampParser {

    private static final Pattern STAMP = Pattern.compile(
            "(?:(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)[T ]|\\d\\d?[./]\\d\\d?[./]\\d{2,4} )?(\\d\\d?):(\\d\\d):(\\d\\d(?:[.,]\\d+)?)(?:Z|([-+]\\d\\d):?(\\d\\d))?");
    private static final double DAY_SECONDS = 86_400;

    private double firstWhole = Double.NaN;
    private double midnights;
    private double last;

    public static boolean isStamp(String cell) {
        return STAMP.matcher(cell).matches();
    }

    /** NaN where the cell is no time. */
    public double next(String cell) {
        Matcher stamp = STAMP.matcher(cell);
        if (!stamp.matches()) {
            return Double.NaN;
        }
        double whole = 3600.0 * field(stamp, 4) + 60 * field(stamp, 5);
        if (stamp.group(7) != null) {
            whole -= 3600.0 * field(stamp, 7) + (stamp.group(7).startsWith("-") ? -60 : 60) * field(stamp, 8);
        }
        try {
            whole += stamp.group(1) == null
                    ? 0
                    : DAY_SECONDS
                            * LocalDate.of(field(stamp, 1), field(stamp, 2), field(stamp, 3))
                                    .toEpochDay();
        } catch (DateTimeException e) {
            return Double.NaN;
        }
        double seconds = Decimals.parse(stamp.group(6).replace(',', '.'), false);
        firstWhole = Double.isNaN(firstWhole) ? whole + seconds : firstWhole;
        double time = Math.rint((whole - firstWhole + seconds) * 1e6) / 1e6;
        midnights += stamp.group(1) == null && time + midnights < last - DAY_SECONDS / 2 ? DAY_SECONDS : 0;
        last = time + midnights;
        return last;
    }

    private static int field(Matcher stamp, int group) {
        return Integer.parseInt(stamp.group(group));
    }
}
