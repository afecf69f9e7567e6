package org.physiorun.runner.devices.drivers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.analysis.formats.text.ArduinoSamples;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.devices.DeviceSpec;
import org.physiorun.runner.devices.FeedDescription;

/** Any device that prints a line for each sample. */
final class TextLineDriver implements Driver {
    private static final int MOST_VALUES = 32;

    private static final String COUNTER = "counter";
    private static final String TIME = "time";

    /** Those of the stock sketches for the MAX3010x and the PulseSensor. */
    private static final Set<String> PULSE_LABELS = Set.of("IR", "Signal");

    /** What an Arduino holds before it sends. It stays full where the link sets the pace. */
    private static final int SEND_BUFFER_BYTES = 64;

    @Override
    public String name() {
        return "text";
    }

    @Override
    public String help() {
        return "a line of numbers for each sample, as from an Arduino; a column can be \"counter\" or \"time\"";
    }

    @Override
    public int baud() {
        return 115_200;
    }

    @Override
    public OptionalDouble rateHz(DeviceSpec spec) {
        return spec.number("rate");
    }

    @Override
    public StreamLayout layout(DeviceSpec spec, byte[] heard) {
        return layout(spec, heard, Double.NaN);
    }

    @Override
    public StreamLayout layout(DeviceSpec spec, byte[] bytes, double bytesPerSecond) {
        List<String> asked = spec.option("channels")
                .map(text -> List.of(text.toLowerCase(Locale.ROOT).split("\\+", -1)))
                .orElse(List.of());
        HeardLines heard =
                HeardLines.of(bytes, bytesPerSecond, Comparator.comparingInt(labels -> place(labels.get(0), asked)));
        List<String> warnings = new ArrayList<>();
        // Every lead may be off so far; or this is no text at all, which the decoder's garbage will show.
        List<String> words = heard.kinds().isEmpty()
                ? (asked.isEmpty() ? List.of("ecg") : asked)
                : words(spec, heard, asked, warnings);
        ChannelWiring wiring = ChannelWiring.of(
                spec,
                words.stream()
                        .map(word -> isClock(word) ? ChannelWiring.SKIP : word)
                        .toList(),
                MOST_VALUES);
        int clock = words.contains(COUNTER) ? words.indexOf(COUNTER) : words.indexOf(TIME);
        Optional<Integer> fullLink = heard.fullLink(spec.baud(baud()));
        TextLineDecoder.Timing timing = TextLineDecoder.Timing.LINES;
        double step = 1;
        OptionalDouble rateHz = OptionalDouble.empty();
        if (words.contains(COUNTER)) {
            timing = TextLineDecoder.Timing.COUNTER;
        } else if (clock >= 0 && !heard.kinds().isEmpty()) {
            double ticks = heard.ticksPerSecond(clock)
                    .orElseThrow(() -> spec.refuse(
                            "value " + (clock + 1) + " does not rise as a time in s, ms or µs does. Fix channels=."));
            timing = TextLineDecoder.Timing.BOARD_TIME;
            rateHz = OptionalDouble.of(Math.ceil(ticks / heard.meanStep(clock)));
            step = ticks / rateHz.getAsDouble();
        } else if (fullLink.isPresent()) {
            timing = TextLineDecoder.Timing.BYTES;
            step = Math.max(HeardLines.USUAL_BYTES, Math.rint(heard.bytesPerSample()));
            rateHz = OptionalDouble.of(fullLink.get() / 10.0 / step);
            warnings.add(
                    "This sketch has no sample clock, so its samples are timed by its bytes. That is good for the heart rate and for HRV, but its delay behind the stimuli, about "
                            + Math.round(1e4 * SEND_BUFFER_BYTES / fullLink.get())
                            + " ms, is assumed and not measured. For exact timing, use physiorun's own sketch: see \"An Arduino sensor\" in the manual.");
        }
        TextLineDecoder.Settings settings = new TextLineDecoder.Settings(
                heard.kinds().isEmpty()
                        ? List.of(Collections.nCopies(words.size(), ArduinoSamples.ANY_LABEL))
                        : heard.kinds(),
                wiring.used(),
                timing,
                clock,
                step);
        return new StreamLayout(
                wiring.columns(input -> ""),
                fullLink.isPresent() && rateHz.isPresent()
                        ? (int) Math.round(SEND_BUFFER_BYTES * rateHz.getAsDouble() * 10 / fullLink.get()) + 1
                        : 0,
                clock < 0 ? 0 : FeedDescription.UNKNOWN_WRAP,
                () -> new TextLineDecoder(settings),
                warnings,
                rateHz);
    }

    private static boolean isClock(String word) {
        return word.equals(COUNTER) || word.equals(TIME);
    }

    private static int place(String label, List<String> asked) {
        return IntStream.range(0, asked.size())
                .filter(i -> channelOf(label).isPresent() && channelOf(label).equals(channelOf(asked.get(i))))
                .findFirst()
                .orElse(asked.size());
    }

    /** What each value of a sample is: a channel, a counter, a time, or to be skipped. */
    private static List<String> words(DeviceSpec spec, HeardLines heard, List<String> asked, List<String> warnings) {
        List<String> labels = heard.labels();
        int clock = IntStream.range(0, labels.size())
                .filter(column ->
                        heard.isCounter(column) || heard.ticksPerSecond(column).isPresent())
                .findFirst()
                .orElse(-1);
        String clockWord = clock >= 0 && heard.isCounter(clock) ? COUNTER : TIME;
        List<String> words = new ArrayList<>(asked.isEmpty() ? fromLabels(spec, labels, clock, clockWord) : asked);
        if (words.stream().noneMatch(TextLineDriver::isClock)
                && clock >= 0
                && words.size() < labels.size()
                && (clock >= words.size() || !words.get(clock).equals(ChannelWiring.SKIP))) {
            words.addAll(Collections.nCopies(Math.max(0, clock - words.size()), ChannelWiring.SKIP));
            words.add(clock, clockWord);
            if (labels.get(clock).isEmpty()) {
                warnings.add("Value " + (clock + 1) + " of each line "
                        + (clockWord.equals(COUNTER)
                                ? "rises by 1 each time, so it is taken for a counter."
                                : "keeps time, so it is taken for the board's clock."));
            }
        }
        if (words.size() > labels.size()) {
            throw spec.refuse("it sends " + Words.count(labels.size(), "value") + " on a line, and " + words.size()
                    + " are named. Fix channels=.");
        }
        requireLabelsAgree(spec, words, labels);
        if (labels.stream()
                .skip(words.size())
                .anyMatch(label -> !label.toLowerCase(Locale.ROOT).contains("bpm"))) {
            warnings.add("The device sends " + labels.size() + " values on a line. Only the first " + words.size()
                    + " are named, and kept.");
        }
        words.addAll(Collections.nCopies(labels.size() - words.size(), ChannelWiring.SKIP));
        return words;
    }

    private static List<String> fromLabels(DeviceSpec spec, List<String> labels, int clock, String clockWord) {
        List<String> words = IntStream.range(0, labels.size())
                .mapToObj(i -> channelOf(labels.get(i))
                        .or(() -> Optional.of(Channel.PULSE).filter(pulse -> PULSE_LABELS.contains(labels.get(i))))
                        .map(Channel::word)
                        .orElse(i == clock ? clockWord : ChannelWiring.SKIP))
                .toList();
        if (words.stream().allMatch(word -> Channel.named(word).isEmpty())) {
            throw new UnlabelledValues(spec, labels.size() - (clock < 0 ? 0 : 1));
        }
        return words;
    }

    private static void requireLabelsAgree(DeviceSpec spec, List<String> words, List<String> labels) {
        for (int i = 0; i < words.size(); i++) {
            Optional<Channel> labelled = channelOf(labels.get(i));
            Optional<Channel> named = TrackKind.ofLabel(words.get(i)).flatMap(TrackKind::channel);
            if (labelled.isPresent() && named.isPresent() && !labelled.equals(named)) {
                throw spec.refuse(
                        "it labels value " + (i + 1) + " " + Words.quote(labels.get(i)) + ", and channels= calls it "
                                + words.get(i) + ". Put them in the device's order, or leave channels out.");
            }
        }
    }

    private static Optional<Channel> channelOf(String label) {
        return TrackKind.ofLabel(label).flatMap(TrackKind::channel);
    }
}
