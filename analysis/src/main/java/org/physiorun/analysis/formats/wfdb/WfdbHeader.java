package org.physiorun.analysis.formats.wfdb;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.formats.core.Decimals;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.TextFile;
import org.physiorun.protocols.support.Words;

/**
 * The .hea file of a WFDB record.
 *
 * @param frames 0 where the header does not say
 */
record WfdbHeader(double frameRateHz, long frames, List<Line> signals) {
    private static final Pattern STORAGE =
            Pattern.compile("(\\d{1,3})(?:x([1-9]\\d{0,3}))?(?::(\\d{1,7}))?(?:\\+(\\d{1,9}))?");
    private static final Pattern GAIN = Pattern.compile("([^(/]+)(?:\\((-?\\d{1,10})\\))?(?:/(.*))?");
    private static final Pattern BLANKS = Pattern.compile("\\s+");
    /** What the format prescribes where a header leaves them out. */
    private static final double DEFAULT_RATE_HZ = 250;

    private static final double DEFAULT_GAIN = 200;

    /** One signal. Its physical value is (stored − baseline) / gain. */
    record Line(
            String file,
            int format,
            int perFrame,
            int skew,
            int byteOffset,
            double gain,
            double baseline,
            String unit,
            OptionalInt checksum,
            String label) {}

    static WfdbHeader read(Path header, Consumer<String> warn) {
        List<String> lines = TextFile.read(header).lines().map(String::strip).toList();
        List<Integer> filled = IntStream.range(0, lines.size())
                .filter(i -> !lines.get(i).isEmpty() && !lines.get(i).startsWith("#"))
                .boxed()
                .toList();
        int first = filled.isEmpty() ? 0 : filled.get(0);
        String[] fields = filled.isEmpty() ? new String[0] : BLANKS.split(lines.get(first), -1);
        if (fields.length < 2 || !fields[1].matches("\\d{1,4}")) {
            throw BadInput.at(
                    header,
                    first + 1L,
                    "a WFDB header starts with the record's name and its number of signals. Is this the right file?");
        }
        if (fields[0].contains("/")) {
            throw BadInput.in(header, "this record is made of segments. Name one segment's header instead.");
        }
        double rate = fields.length > 2 ? number(header, first, fields[2].replaceFirst("/.*", "")) : DEFAULT_RATE_HZ;
        if (fields.length < 3) {
            warn.accept("the header states no rate, which in WFDB means 250 Hz. Give --rate if that is wrong.");
        }
        if (!(rate > 0 && rate <= ReadOptions.HIGHEST_RATE_HZ)) {
            throw BadInput.at(
                    header, first + 1L, Words.quote(fields[2]) + " cannot be a sampling rate. Fix the header.");
        }
        int count = Integer.parseInt(fields[1]);
        if (filled.size() <= count) {
            throw BadInput.in(
                    header,
                    "the header announces " + Words.count(count, "signal") + " and describes " + (filled.size() - 1)
                            + ". Copy it again from its source.");
        }
        return new WfdbHeader(
                rate,
                fields.length > 3 ? Math.max(0, (long) number(header, first, fields[3])) : 0,
                filled.subList(1, count + 1).stream()
                        .map(i -> line(header, i, lines.get(i)))
                        .toList());
    }

    private static Line line(Path header, int index, String text) {
        String[] fields = BLANKS.split(text, 9);
        Matcher storage = STORAGE.matcher(fields.length > 1 ? fields[1] : "");
        Matcher gain = GAIN.matcher(fields.length > 2 ? fields[2] : "0");
        if (!storage.matches() || !gain.matches()) {
            throw BadInput.at(
                    header,
                    index + 1L,
                    "a signal's line has its file, format and gain, as in \"100.dat 212 200\". Fix the header.");
        }
        double stated = number(header, index, gain.group(1));
        double zero = fields.length > 4 ? number(header, index, fields[4]) : 0;
        return new Line(
                fields[0],
                Integer.parseInt(storage.group(1)),
                whole(storage.group(2), 1),
                whole(storage.group(3), 0),
                whole(storage.group(4), 0),
                stated == 0 ? DEFAULT_GAIN : stated,
                gain.group(2) == null ? zero : number(header, index, gain.group(2)),
                Objects.requireNonNullElse(gain.group(3), "mV"),
                fields.length > 6 ? OptionalInt.of((int) number(header, index, fields[6])) : OptionalInt.empty(),
                fields.length > 8 ? fields[8] : "");
    }

    private static int whole(@Nullable String digits, int otherwise) {
        return digits == null ? otherwise : Integer.parseInt(digits);
    }

    private static double number(Path header, int index, String field) {
        double value = Decimals.parse(field, false);
        if (Double.isNaN(value)) {
            throw BadInput.at(header, index + 1L, Words.quote(field) + " is not a number. Fix the header.");
        }
        return value;
    }
}
