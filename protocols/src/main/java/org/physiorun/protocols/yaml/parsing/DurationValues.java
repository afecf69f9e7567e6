package org.physiorun.protocols.yaml.parsing;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.physiorun.protocols.model.steps.StepDuration;
import org.physiorun.protocols.support.Words;
import org.snakeyaml.engine.v2.nodes.Node;

/** Lengths of time, such as "3 min" or "1 min 30 s". A unit is never assumed. */
public final class DurationValues {
    private static final Duration LONGEST = StepDuration.LONGEST;
    private static final Duration SHORTEST = Duration.ofMillis(100);
    private static final String UNIT = "(ms|min(?:utes?)?|s(?:econds?)?|h(?:ours?)?)";
    private static final String FORM = "(\\s*(\\d+(\\.\\d+)?|\\.\\d+)\\s*" + UNIT + ")+";
    private static final Pattern BETWEEN = Pattern.compile("(.+?)\\s*(?: to |\\.\\.|–|(?<=[\\da-z] ?)-)\\s*(.+)");
    private static final Map<String, Long> NANOS =
            Map.of("ms", 1_000_000L, "s", 1_000_000_000L, "min", 60_000_000_000L, "h", 3_600_000_000_000L);
    private static final Pattern PART = Pattern.compile("\\G\\s*(\\d+(?:\\.\\d+)?|\\.\\d+)\\s*" + UNIT + "(?![a-z])");
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,3}):(\\d\\d)");

    public static final ValueType<Duration> ANY =
            PlainValues.TEXT.then(DurationValues::read).describedBy(vocabulary -> JsonSchema.matching(FORM));

    public static final ValueType<Duration> BRIEF = atLeast(SHORTEST);
    /** A time, or two with "to" between them. */
    public static final ValueType<StepDuration> RANDOM = PlainValues.TEXT
            .then(DurationValues::random)
            .describedBy(vocabulary -> JsonSchema.matching(FORM + "( to" + FORM + ")?"));
    /** Those, or an open end. */
    public static final ValueType<StepDuration> OPEN = PlainValues.TEXT
            .then(DurationValues::open)
            .describedBy(vocabulary -> JsonSchema.matching("open|(up to)?" + FORM + "( to" + FORM + ")?"));

    private DurationValues() {}

    public static ValueType<Duration> atLeast(Duration least) {
        return ANY.then((duration, node, reading) -> longEnough(duration, least, node, reading));
    }

    private static Optional<Duration> longEnough(Duration duration, Duration least, Node node, ParseContext reading) {
        return duration.compareTo(least) >= 0
                ? Optional.of(duration)
                : reading.refuse(
                        node,
                        Words.duration(duration) + " is too short here. Give at least " + Words.duration(least) + ".");
    }

    private static Optional<Duration> brief(String text, Node node, ParseContext reading) {
        return read(text, node, reading).flatMap(duration -> longEnough(duration, SHORTEST, node, reading));
    }

    private static Optional<StepDuration> open(String text, Node node, ParseContext reading) {
        if (text.equalsIgnoreCase("open")) {
            return Optional.of(new StepDuration(Duration.ZERO, LONGEST, true));
        }
        return text.startsWith("up to ")
                ? brief(text.substring("up to ".length()), node, reading)
                        .map(most -> new StepDuration(Duration.ZERO, most, true))
                : random(text, node, reading);
    }

    private static Optional<StepDuration> random(String text, Node node, ParseContext reading) {
        Matcher ends = BETWEEN.matcher(text);
        if (!ends.matches()) {
            return brief(text, node, reading).map(StepDuration::of);
        }
        Optional<Duration> most = brief(ends.group(2), node, reading);
        return brief(ends.group(1), node, reading)
                .flatMap(low -> most.flatMap(high -> low.compareTo(high) <= 0
                        ? Optional.of(new StepDuration(low, high, false))
                        : reading.refuse(node, Words.quote(text) + " runs backwards. Put the shorter time first.")));
    }

    private static Optional<Duration> read(String typed, Node node, ParseContext reading) {
        String text = Normalizer.normalize(typed, Normalizer.Form.NFKC);
        Optional<BigDecimal> nanos = nanos(text);
        if (nanos.isEmpty()) {
            return reading.refuse(node, Words.quote(typed) + advice(text));
        }
        if (nanos.get().compareTo(BigDecimal.valueOf(LONGEST.toNanos())) > 0) {
            return reading.refuse(
                    node, Words.quote(typed) + " is over " + Words.duration(LONGEST) + ". Check the unit.");
        }
        return Optional.of(Duration.ofNanos(nanos.get().longValue()));
    }

    private static Optional<BigDecimal> nanos(String text) {
        Matcher part = PART.matcher(text);
        BigDecimal total = BigDecimal.ZERO;
        int end = 0;
        while (part.find()) {
            long unit = requireNonNull(NANOS.get(part.group(2).replaceFirst("(ute|econd|our)s?$", "")));
            total = total.add(new BigDecimal(part.group(1)).multiply(BigDecimal.valueOf(unit)));
            end = part.end();
        }
        return end == text.length() ? Optional.of(total) : Optional.empty();
    }

    private static String advice(String text) {
        String pointed = text.replaceAll("(?<=\\d),(?=\\d)", ".");
        if (pointed.matches("\\d+(\\.\\d+)?")) {
            return " has no unit. Write \"" + pointed + " s\" for seconds, or \"" + pointed + " min\" for minutes.";
        }
        if (text.startsWith("-")) {
            return " is negative. Give a length of time above 0.";
        }
        Matcher clock = CLOCK.matcher(text);
        if (clock.matches()) {
            return " has no unit. Did you mean \"" + clock.group(1) + " min " + Integer.parseInt(clock.group(2))
                    + " s\"?";
        }
        String corrected = pointed.toLowerCase(Locale.ROOT)
                .replaceAll("(?<![a-z])(milliseconds?|millis|msecs?)\\b\\.?", "ms")
                .replaceAll("(?<![a-z])(seconds?|se[ck]s?)\\b\\.?", "s")
                .replaceAll("(?<![a-z])(minutes?|mins?|mn|m)\\b\\.?", "min")
                .replaceAll("(?<![a-z])(hours?|hrs?)\\b\\.?", "h");
        if (nanos(corrected).isPresent()) {
            return (pointed.equals(text) ? " has an unknown unit." : " has a decimal comma.") + " Write \"" + corrected
                    + "\".";
        }
        return " is not a length of time. Write a number and one of ms, s, min or h, as in \"3 min\".";
    }
}
