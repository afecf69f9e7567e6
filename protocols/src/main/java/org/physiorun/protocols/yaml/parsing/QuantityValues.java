package org.physiorun.protocols.yaml.parsing;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.physiorun.protocols.model.steps.IntRange;
import org.physiorun.protocols.support.Words;
import org.snakeyaml.engine.v2.nodes.Node;

/** Values with a form of their own: switches, ranges, shares, breathing rates, and files. */
public final class QuantityValues {
    private static final Pattern RANGE = Pattern.compile("(-?\\d{1,7})\\s*(?:to|\\.\\.|–)\\s*(-?\\d{1,7})");
    private static final String RATE = "(\\d+(?:\\.\\d+)?)\\s*(?:(?:breaths )?(?:a|per) min(?:ute)?|/ ?min|bpm)?";
    private static final String PERCENT = "(\\d+(?:\\.\\d+)?)\\s*%";

    public static final ValueType<Boolean> SWITCH = PlainValues.TEXT
            .<Boolean>then((text, node, reading) -> text.matches("(?i)true|yes|on|false|no|off")
                    ? Optional.of(text.matches("(?i)true|yes|on"))
                    : reading.refuse(node, Words.quote(text) + " is neither true nor false. Write one of them."))
            .describedBy(vocabulary ->
                    JsonSchema.anyOf(new JsonSchema("{\"type\":\"boolean\"}"), JsonSchema.oneOf(List.of("yes", "no"))));

    public static final ValueType<Double> PER_MINUTE = measured(
                    RATE, 1, 60, "a breathing rate. Write breaths a minute from 1 to 60, as in \"6 a minute\".")
            .describedBy(vocabulary -> JsonSchema.anyOf(
                    new JsonSchema("{\"type\":\"number\",\"minimum\":1,\"maximum\":60}"), JsonSchema.matching(RATE)));

    private QuantityValues() {}

    /** Written in per cent, and read as a share of 1. */
    public static ValueType<Double> share(int mostPercent) {
        return measured(PERCENT, 0, mostPercent, "a share from 0 to " + mostPercent + " %. Write it as in \"10 %\".")
                .then((percent, node, reading) -> Optional.of(percent / 100))
                .describedBy(vocabulary -> JsonSchema.matching(PERCENT));
    }

    private static ValueType<Double> measured(String pattern, double least, double most, String what) {
        return PlainValues.TEXT.then((text, node, reading) -> {
            Matcher matcher = Pattern.compile(pattern).matcher(text);
            double value = matcher.matches() ? Double.parseDouble(matcher.group(1)) : Double.NaN;
            if (text.matches("\\d+,\\d.*")) {
                return reading.refuse(
                        node,
                        Words.quote(text) + " has a decimal comma. Write " + Words.quote(text.replace(',', '.')) + ".");
            }
            return value >= least && value <= most
                    ? Optional.of(value)
                    : reading.refuse(node, Words.quote(text) + " is not " + what);
        });
    }

    public static ValueType<IntRange> range(int least, int most) {
        return PlainValues.TEXT
                .<IntRange>then((text, node, reading) -> {
                    Matcher ends = RANGE.matcher(text.matches("\\d+") ? text + " to " + text : text);
                    return Optional.of(ends)
                            .filter(Matcher::matches)
                            .map(match ->
                                    new IntRange(Integer.parseInt(match.group(1)), Integer.parseInt(match.group(2))))
                            .filter(range -> least <= range.from() && range.from() <= range.to() && range.to() <= most)
                            .or(() -> reading.refuse(
                                    node,
                                    Words.quote(text) + " is not a range of whole numbers between " + least + " and "
                                            + most + ". Write it as in \"1 to 5\"."));
                })
                .describedBy(vocabulary -> JsonSchema.anyOf(
                        new JsonSchema("{\"type\":\"integer\"}"), JsonSchema.matching(RANGE.pattern())));
    }

    /** A file in or under the protocol's folder, so that a study can take its own copy. */
    public static Optional<String> file(
            String typed, Node node, ParseContext reading, String what, List<String> endings) {
        String file = typed.replace('\\', '/').replaceFirst("^(\\./)+", "");
        if (endings.stream().noneMatch(file.toLowerCase(Locale.ROOT)::endsWith)) {
            return reading.refuse(node, Words.quote(typed) + " is not " + what);
        }
        if (file.matches("(?s)/.*|.*[:\\p{Cntrl}].*|(.*/)?\\.\\./.*")) {
            return reading.refuse(
                    node,
                    Words.quote(typed)
                            + " lies outside the protocol's folder. Copy it there, and give its path from there.");
        }
        return reading.declareMedia(file)
                ? Optional.of(file)
                : reading.refuse(
                        node,
                        "there is no file " + Words.quote(file)
                                + " in the protocol's folder. Copy it there, or mend the name.");
    }

    /** The voice has only English sounds: for anything else it gives silence or nonsense. */
    public static Optional<String> unspeakable(String text) {
        return text.codePoints()
                .filter(c -> c > '~' && "‘’“”–—…\u00A0".indexOf(c) < 0)
                .mapToObj(c -> "the voice speaks only English, and cannot say \"" + Character.toString(c) + "\" in "
                        + Words.quote(text) + ".")
                .findFirst()
                .or(() -> text.matches("(?s).*[A-Za-z0-9].*")
                        ? Optional.empty()
                        : Optional.of("there is no word to say in " + Words.quote(text) + "."));
    }
}
