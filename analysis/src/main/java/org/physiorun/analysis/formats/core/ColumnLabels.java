package org.physiorun.analysis.formats.core;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the heading of a column says. */
public final class ColumnLabels {
    private static final Pattern BRACKETED = Pattern.compile(".*[(\\[]\\s*([^()\\[\\]]{1,12}?)\\s*[)\\]]\\s*");
    /** Milliseconds that are known not to be Bluetooth's 1/1024 s, which many programs call ms too. */
    public static final String SURE_MS = "1/1000";

    private static final Pattern ANY_BRACKET = Pattern.compile("[(\\[]([^()\\[\\]]+)[)\\]]");
    private static final Pattern TIME = Pattern.compile(
            "(.* )?(time|timestamp(sync)?|times|elapsed|tiempo|zeit|temps|tempo|tijd|tid|aika|czas)( .*)?|(時間|時刻|时间).*"
                    + "|(t|sec|secs|seconds|millis|micros|ms|us|μs|ns|milliseconds|microseconds)( m?s| sec)?");
    private static final Pattern COUNTER = Pattern.compile(
            "n|no|nr|index|idx|row|nseq|seq|sequence|count|counter|samples?( (no|nr|number|index))?|beat( (no|nr|number))?");
    private static final Pattern MARKER = Pattern.compile(
            "(.* )?(mar(k|ker|kers)|trig|triggers?|status|sti|stim|events?|ttl|sync|digital|di|i[12])\\d*( .*)?");
    private static final Pattern UNIT = Pattern.compile(
            "(?i)[(\\[]?([mµμun]?[sv]|m?sec|seconds?|min|hz|bpm|a\\.?u\\.?|nu|%|l(/s|/min)?|mmhg|ohms?|-|counts?|no_units)?[)\\]]?");

    private ColumnLabels() {}

    /** In lower case, without a bracketed unit, and with one space in place of any punctuation. */
    public static String words(String label) {
        return Normalizer.normalize(label, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("(?<=.)[(\\[][^()\\[\\]]*[)\\]]\\s*$", "")
                .replaceAll("[^\\p{L}\\p{N}]+", " ")
                .strip();
    }

    /** From "ECG (mV)" or "rr_ms". Empty where there is none. */
    public static String unit(String label) {
        String plain = Normalizer.normalize(label, Normalizer.Form.NFKC);
        Optional<String> bracketed = ANY_BRACKET
                .matcher(plain)
                .results()
                .map(found -> found.group(1).strip())
                .filter(unit -> unit.contains("/") && secondsPer(unit).isPresent())
                .findFirst()
                .or(() -> Optional.of(BRACKETED.matcher(plain))
                        .filter(Matcher::matches)
                        .map(last -> last.group(1)));
        if (bracketed.isPresent()) {
            return bracketed.get();
        }
        String words = words(label);
        String last = words.substring(words.lastIndexOf(' ') + 1);
        return secondsPer(last).isPresent() ? last : last.equals("mv") ? "mV" : "";
    }

    public static OptionalDouble secondsPer(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "s", "sec", "secs", "second", "seconds", "秒", Track.CLOCK_UNIT, Track.ARRIVAL_UNIT ->
                OptionalDouble.of(1);
            case SURE_MS, "ms", "msec", "millisec", "millis", "milliseconds" -> OptionalDouble.of(1e-3);
            case "us", "micros", "microseconds", "usec", "microsec", "µsec", "µs", "μs" -> OptionalDouble.of(1e-6);
            case "1/1024", "s/1024", "1/1024 s", "1/1024s" -> OptionalDouble.of(1 / 1024.0);
            case "1/256", "s/256", "1/256 s", "1/256s" -> OptionalDouble.of(1 / 256.0);
            case "ns" -> OptionalDouble.of(1e-9);
            case "min", "minutes" -> OptionalDouble.of(60);
            default -> OptionalDouble.empty();
        };
    }

    /** From the time between two samples, as an export's header writes it. NaN where that is no time. */
    public static double rateOf(String interval, String unit) {
        double rate = 1
                / (Decimals.parse(interval.replace(',', '.'), false)
                        * secondsPer(unit).orElse(Double.NaN));
        // Headers give about six digits.
        return Math.abs(Math.rint(rate) / rate - 1) < 5e-6 ? Math.rint(rate) : rate;
    }

    public static boolean isTime(String label) {
        return TIME.matcher(words(label)).matches() && TrackKind.ofLabel(label).isEmpty();
    }

    public static boolean isVolume(String label) {
        return words(label).matches("(.* )?(volume|volumen|vol)");
    }

    /** Of a column that says whose each row is. */
    public static boolean isSource(String label) {
        return words(label)
                .matches(
                        "(device|sensor|strap|source|subject|participant|person|user|mac|channel|signal)( ?(id|name|address|no))?|id|name|address");
    }

    /** Of a column that says what each row's value is. */
    public static boolean isRowKind(String label) {
        return words(label).matches("event|type|kind|metric|measure|variable|key");
    }

    public static boolean isHeartRate(String label) {
        return words(label).matches("(.* )?(hr|heart ?rate|bpm|pulse rate)( .*)?");
    }

    public static boolean isMarker(String label) {
        return MARKER.matcher(words(label)).matches();
    }

    public static boolean isCounter(String label) {
        return COUNTER.matcher(words(label)).matches();
    }

    public static boolean isUnit(String cell) {
        return UNIT.matcher(cell).matches();
    }
}
