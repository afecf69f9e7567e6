package org.physiorun.runner.devices.drivers;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.devices.DeviceSpec;
import org.physiorun.runner.devices.FeedDescription;

/** Any device that prints a line for each sample. */
final class TextLineDriver implements Driver {
    private static final int MOST_VALUES = 32;
    private static final int LONGEST_LINE = 1000;
    private static final String COUNTER = "counter";

    @Override
    public String name() {
        return "text";
    }

    @Override
    public String help() {
        return "a line of numbers for each sample, as from an Arduino; needs rate=HZ; a column can be \"counter\"";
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
        List<TextLine> all = new String(heard, StandardCharsets.ISO_8859_1)
                .lines()
                .map(String::strip)
                .flatMap(line -> TextLine.parse(line).stream())
                .toList();
        Map<Integer, List<TextLine>> byWidth = all.stream()
                .filter(line -> line.values().length > 0 && !line.isLeadOff())
                .collect(Collectors.groupingBy(line -> line.values().length, TreeMap::new, Collectors.toList()));
        List<TextLine> lines = byWidth.values().stream()
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
        List<String> asked = spec.option("channels")
                .map(text -> List.of(text.toLowerCase(Locale.ROOT).split("\\+", -1)))
                .orElse(List.of());
        if (lines.size() < 2) {
            // Every lead may be off so far; or this is no text at all, which the decoder's garbage will show.
            return layout(spec, asked.isEmpty() ? List.of("ecg") : asked, List.of());
        }
        List<String> labels = labels(all, lines);
        int counter = IntStream.range(0, labels.size())
                .filter(column -> counts(lines, column))
                .findFirst()
                .orElse(-1);
        List<String> words = new ArrayList<>(asked.isEmpty() ? fromLabels(spec, labels, counter) : asked);
        if (!words.contains(COUNTER)
                && counter >= 0
                && words.size() < labels.size()
                && (counter >= words.size() || !words.get(counter).equals(ChannelWiring.SKIP))) {
            words.addAll(Collections.nCopies(Math.max(0, counter - words.size()), ChannelWiring.SKIP));
            words.add(counter, COUNTER);
        }
        if (words.size() > labels.size()) {
            throw spec.refuse("it sends " + Words.count(labels.size(), "value") + " on a line, and " + words.size()
                    + " are named. Fix channels=.");
        }
        requireLabelsAgree(spec, words, labels);
        List<String> warnings = new ArrayList<>();
        if (words.contains(COUNTER)
                && !asked.contains(COUNTER)
                && labels.get(words.indexOf(COUNTER)).isEmpty()) {
            warnings.add(
                    "Value " + (counter + 1) + " of each line rises by 1 each time, so it is taken for a counter.");
        }
        if (words.size() < labels.size()) {
            warnings.add("The device sends " + labels.size() + " values on a line. Only the first " + words.size()
                    + " are named, and kept.");
        }
        words.addAll(Collections.nCopies(labels.size() - words.size(), ChannelWiring.SKIP));
        return layout(spec, words, warnings);
    }

    private static StreamLayout layout(DeviceSpec spec, List<String> words, List<String> warnings) {
        ChannelWiring wiring = ChannelWiring.of(
                spec,
                words.stream()
                        .map(word -> word.equals(COUNTER) ? ChannelWiring.SKIP : word)
                        .toList(),
                MOST_VALUES);
        int counter = words.indexOf(COUNTER);
        return new StreamLayout(
                wiring.columns(input -> ""),
                0,
                counter < 0 ? 0 : FeedDescription.UNKNOWN_WRAP,
                () -> new LineDecoder(words.size(), wiring.used(), counter),
                warnings);
    }

    /** From the lines themselves, or else from a heading. */
    private static List<String> labels(List<TextLine> all, List<TextLine> lines) {
        List<String> own = lines.get(lines.size() / 2).labels();
        return own.stream().anyMatch(label -> !label.isEmpty())
                ? own
                : all.stream()
                        .filter(line ->
                                line.values().length == 0 && line.labels().size() == own.size())
                        .map(TextLine::labels)
                        .reduce((earlier, later) -> later)
                        .orElse(own);
    }

    private static boolean counts(List<TextLine> lines, int column) {
        long steps = IntStream.range(1, lines.size())
                .filter(i -> lines.get(i).values()[column] == lines.get(i - 1).values()[column] + 1)
                .count();
        return lines.get(0).values().length > 1 && steps > 0.8 * lines.size();
    }

    private static List<String> fromLabels(DeviceSpec spec, List<String> labels, int counter) {
        List<String> words = IntStream.range(0, labels.size())
                .mapToObj(i ->
                        channelOf(labels.get(i)).map(Channel::word).orElse(i == counter ? COUNTER : ChannelWiring.SKIP))
                .toList();
        if (words.stream().allMatch(word -> Channel.named(word).isEmpty())) {
            throw new UnlabelledValues(spec, labels.size() - (counter < 0 ? 0 : 1));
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

    private static final class LineDecoder implements Decoder {
        private final int width;
        private final int[] inputs;
        private final int counter;
        private final StringBuilder line = new StringBuilder();
        /** The first line is as a rule only the end of one. */
        private boolean first = true;

        private long garbage;

        LineDecoder(int width, int[] inputs, int counter) {
            this.width = width;
            this.inputs = inputs;
            this.counter = counter;
        }

        @Override
        public void decode(byte[] bytes, int length, Sink sink) {
            for (int i = 0; i < length; i++) {
                if (bytes[i] == '\n' || bytes[i] == '\r') {
                    if (!first && !line.toString().isBlank()) {
                        take(line.toString().strip(), sink);
                    }
                    first = false;
                    line.setLength(0);
                } else if (line.length() < LONGEST_LINE) {
                    line.append((char) (bytes[i] & 0xFF));
                } else {
                    garbage++;
                }
            }
        }

        /** A line of words is a message, and no sample. A spoilt line is a lost one, unless a counter will tell. */
        private void take(String text, Sink sink) {
            Optional<TextLine> parsed = TextLine.parse(text);
            double[] values = parsed.map(TextLine::values).orElse(new double[0]);
            if (values.length == width
                    && (counter < 0 || (values[counter] >= 0 && values[counter] == Math.rint(values[counter])))) {
                sink.take(
                        counter < 0 ? NO_COUNTER : (long) values[counter],
                        Arrays.stream(inputs)
                                .mapToDouble(input -> values[input])
                                .toArray());
                return;
            }
            boolean leadOff = parsed.filter(TextLine::isLeadOff).isPresent();
            garbage += leadOff ? 0 : text.length() + 1;
            if (leadOff || (counter < 0 && (parsed.isEmpty() || values.length > 0))) {
                sink.take(NO_COUNTER, ChannelWiring.missing(inputs.length));
            }
        }

        @Override
        public long garbage() {
            return garbage;
        }
    }
}
