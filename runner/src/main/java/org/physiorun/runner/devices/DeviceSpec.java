package org.physiorun.runner.devices;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.physiorun.analysis.formats.core.Decimals;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Spelling;
import org.physiorun.protocols.support.Words;

/**
 * A device as the user writes it: DRIVER[:TARGET][,key=value…].
 *
 * @param target a seed, a file or a port; may be empty
 */
public record DeviceSpec(String text, String driver, String target, Map<String, String> options) {
    private static final Pattern LAST_OPTION =
            Pattern.compile("(?s)(.*),\\s*([A-Za-z_-]+)\\s*=([^=/\\\\]*|\\s*1/\\d+\\s*)");

    /** Options are taken from the right, so a file's name may hold commas. */
    public static DeviceSpec parse(String text) {
        Map<String, String> options = new LinkedHashMap<>();
        String rest = text.strip();
        for (Matcher option = LAST_OPTION.matcher(rest); option.matches(); option = LAST_OPTION.matcher(rest)) {
            if (options.put(
                            option.group(2).toLowerCase(Locale.ROOT),
                            option.group(3).strip())
                    != null) {
                throw new BadInput(
                        "Device " + Words.quote(text) + ": \"" + option.group(2) + "\" is given twice. Keep one.");
            }
            rest = option.group(1);
        }
        int colon = rest.indexOf(':');
        return new DeviceSpec(
                text.strip(),
                (colon < 0 ? rest : rest.substring(0, colon)).toLowerCase(Locale.ROOT),
                colon < 0 ? "" : rest.substring(colon + 1).strip(),
                options);
    }

    /** A marker port is written PORT[,key=value…]. */
    public static DeviceSpec ofMarkers(String text) {
        return parse("markers:" + text);
    }

    public BadInput refuse(String message) {
        return new BadInput(
                (driver.equals("markers") ? "Markers on " : "Device " + driver + (target.isEmpty() ? "" : ":")) + target
                        + ": " + message);
    }

    public Channel channel(String word) {
        return TrackKind.ofLabel(word)
                .flatMap(TrackKind::channel)
                .orElseThrow(() ->
                        refuse(Words.quote(word) + " is not a channel. " + Spelling.advice(word, Channel.words())));
    }

    public int baud(int usual) {
        double baud = number("baud").orElse(usual);
        if (baud < 300 || baud > 12e6 || baud != Math.rint(baud)) {
            throw refuse(Words.exact(baud) + " is not a baud rate. Write one such as baud=115200.");
        }
        return (int) baud;
    }

    public void allowOnly(List<String> keys) {
        for (String key : options.keySet()) {
            if (!keys.contains(key)) {
                throw refuse(Words.quote(key) + " is not a setting of " + driver + ". "
                        + (keys.isEmpty() ? "It has none." : Spelling.advice(key, keys)));
            }
        }
    }

    public Optional<String> option(String key) {
        return Optional.ofNullable(options.get(key));
    }

    public OptionalDouble number(String key) {
        return option(key).stream()
                .mapToDouble(value -> {
                    double number = Decimals.parse(value, false);
                    if (Double.isNaN(number)) {
                        throw refuse(Words.quote(value) + " is not a number. Write " + key
                                + " with digits and a decimal point alone.");
                    }
                    return number;
                })
                .findFirst();
    }
}
