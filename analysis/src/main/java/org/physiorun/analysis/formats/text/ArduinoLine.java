package org.physiorun.analysis.formats.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.formats.core.Decimals;

/**
 * One line as an Arduino sketch prints it: values parted by spaces, tabs or commas. Each may have a label, as in
 * {@code ecg:512}, {@code IR=118000} or {@code Signal 512}.
 *
 * @param labels one for each value, empty where it has none; or, with no values, the words of a heading
 * @param values NaN where a lead is off, or the number could not be printed
 */
public record ArduinoLine(List<String> labels, double[] values) {
    private static final Pattern PARTS = Pattern.compile("[^ \t,;:=]+");
    private static final Pattern MISSING = Pattern.compile("(?i)!|-?(nan|inf|ovf)");
    private static final Pattern WORD = Pattern.compile("[A-Za-z#>_(\\[][\\x21-\\x7E]*");
    private static final Pattern MESSAGE = Pattern.compile("[A-Za-z#][\\x20-\\x7E\t]*");
    private static final Pattern OFF = Pattern.compile("(?i)no finger\\W*|leads? off\\W*");

    /** Empty where the line is spoilt. */
    public static Optional<ArduinoLine> parse(String line) {
        List<String> labels = new ArrayList<>();
        DoubleList values = new DoubleList();
        String label = "";
        for (Matcher parts = PARTS.matcher(line); parts.find(); ) {
            String part = parts.group();
            double value = Decimals.parse(part, false);
            boolean isLabel = parts.end() < line.length() && ":=".indexOf(line.charAt(parts.end())) >= 0;
            if (!isLabel && (!Double.isNaN(value) || MISSING.matcher(part).matches())) {
                labels.add(label);
                values.add(value);
                label = "";
            } else if (isLabel || WORD.matcher(part).matches()) {
                label = (label + " " + part.replace(">", "")).strip();
            } else {
                return labels.isEmpty() && !label.isEmpty() && !line.contains(":") ? message(line) : Optional.empty();
            }
        }
        double[] numbers = values.take();
        if (OFF.matcher(label).matches()) {
            Arrays.fill(numbers, Double.NaN);
            return Optional.of(
                    numbers.length > 0
                            ? new ArduinoLine(labels, numbers)
                            : new ArduinoLine(List.of(""), new double[] {Double.NaN}));
        }
        if (numbers.length == 0) {
            return message(line);
        }
        return label.isEmpty() || line.endsWith(":")
                ? Optional.of(new ArduinoLine(labels, numbers))
                : labels.get(0).isEmpty() ? Optional.empty() : message(line);
    }

    private static Optional<ArduinoLine> message(String line) {
        return MESSAGE.matcher(line).matches()
                ? Optional.of(new ArduinoLine(
                        PARTS.matcher(line).results().map(MatchResult::group).toList(), new double[0]))
                : Optional.empty();
    }

    /** A lone "!" stands for a whole sample. */
    public boolean isLeadOff() {
        return values.length == 1 && Double.isNaN(values[0]) && labels.get(0).isEmpty();
    }

    public boolean isLabelled() {
        return labels.stream().anyMatch(label -> !label.isEmpty());
    }

    /** The kinds of line that make up one sample, by their labels and in the order of their first coming. Most sketches have one. */
    public static List<List<String>> commonLabels(List<ArduinoLine> lines) {
        Map<List<String>, Long> counts = lines.stream()
                .filter(line -> line.values.length > 0 && !line.isLeadOff())
                .collect(Collectors.groupingBy(ArduinoLine::labels, LinkedHashMap::new, Collectors.counting()));
        List<String> commonest = counts.keySet().stream()
                .max(Comparator.comparingLong(labels -> counts.getOrDefault(labels, 0L)))
                .orElse(List.of());
        long most = counts.getOrDefault(commonest, 0L);
        if (most < 2) {
            return List.of();
        }
        return commonest.get(0).isEmpty()
                ? List.of(commonest)
                : counts.entrySet().stream()
                        .filter(kind -> !kind.getKey().get(0).isEmpty() && kind.getValue() >= Math.max(2, 0.8 * most))
                        .map(Map.Entry::getKey)
                        .toList();
    }
}
