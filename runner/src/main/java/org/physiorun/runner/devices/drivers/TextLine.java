package org.physiorun.runner.devices.drivers;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.physiorun.analysis.formats.core.Decimals;

/**
 * One line in the Arduino plotter's form: values parted by spaces, tabs or commas, each perhaps with a label.
 *
 * @param labels one for each value, empty where it has none; or, with no values, the words of a heading
 * @param values NaN where a lead is off, or the number could not be printed
 */
record TextLine(List<String> labels, double[] values) {
    private static final Pattern PARTS = Pattern.compile("[^ \t,;]+");
    private static final Pattern MISSING = Pattern.compile("(?i)!|-?(nan|inf|ovf)");
    private static final Pattern WORDS = Pattern.compile("[A-Za-z#][\\x20-\\x7E\t]*");

    /** Empty where the line is spoilt. */
    static Optional<TextLine> parse(String line) {
        List<String> labels = new ArrayList<>();
        DoubleStream.Builder values = DoubleStream.builder();
        String label = "";
        for (Matcher parts = PARTS.matcher(line); parts.find(); ) {
            String part = parts.group();
            int colon = part.indexOf(':');
            label = colon < 0 ? label : part.substring(0, colon);
            String text = part.substring(colon + 1);
            double value = Decimals.parse(text, false);
            if (!text.isEmpty() && Double.isNaN(value) && !MISSING.matcher(text).matches()) {
                boolean words = WORDS.matcher(line).matches() && labels.isEmpty() && colon < 0;
                return words
                        ? Optional.of(new TextLine(
                                PARTS.matcher(line)
                                        .results()
                                        .map(MatchResult::group)
                                        .toList(),
                                new double[0]))
                        : Optional.empty();
            }
            if (!text.isEmpty()) {
                labels.add(label);
                values.add(value);
                label = "";
            }
        }
        double[] numbers = values.build().toArray();
        return Optional.of(new TextLine(
                numbers.length > 0
                        ? labels
                        : PARTS.matcher(line).results().map(MatchResult::group).toList(),
                numbers));
    }

    /** A lone "!" stands for a whole sample. */
    boolean isLeadOff() {
        return values.length == 1 && Double.isNaN(values[0]) && labels.get(0).isEmpty();
    }
}
