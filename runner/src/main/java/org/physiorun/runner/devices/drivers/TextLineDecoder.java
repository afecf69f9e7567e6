package org.physiorun.runner.devices.drivers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.physiorun.analysis.formats.text.ArduinoLine;
import org.physiorun.analysis.formats.text.ArduinoSamples;

/** Turns the bytes of a sketch's lines into samples. */
final class TextLineDecoder implements Decoder {
    private static final int LONGEST_LINE = 1000;

    /** What says when a sample was taken. */
    enum Timing {
        /** Each sample follows the last by the same time. */
        LINES,
        COUNTER,
        BOARD_TIME,
        /** The link sets the pace, so every byte takes the same time. */
        BYTES
    }

    /**
     * How the lines are to be read.
     *
     * @param kinds the labels of each line of a sample
     * @param inputs the places of the values that are recorded
     * @param clock the place of the counter or the time, if there is one
     * @param step the board's time, or the bytes, from one sample of the even grid to the next
     */
    record Settings(List<List<String>> kinds, int[] inputs, Timing timing, int clock, double step) {}

    private final Settings settings;
    private final EvenResampler resampler;
    private final List<double[]> gathered = new ArrayList<>();
    private final ArduinoSamples samples;
    private final StringBuilder line = new StringBuilder();

    /** The first line is as a rule only the end of one. */
    private boolean first = true;

    private long position;
    private long lineStart;
    private long garbage;

    TextLineDecoder(Settings settings) {
        this.settings = settings;
        this.resampler = new EvenResampler(settings.step, settings.timing == Timing.BOARD_TIME);
        this.samples = new ArduinoSamples(settings.kinds, gathered::add);
    }

    @Override
    public void decode(byte[] bytes, int length, Sink sink) {
        for (int i = 0; i < length; i++, position++) {
            if (bytes[i] == '\n' || bytes[i] == '\r') {
                if (!first && !line.toString().isBlank()) {
                    take(line.toString().strip(), sink);
                }
                first = false;
                line.setLength(0);
                lineStart = position + 1;
            } else if (line.length() < LONGEST_LINE) {
                line.append((char) (bytes[i] & 0xFF));
            } else {
                garbage++;
            }
        }
    }

    /** A line of words is a message, and no sample. A spoilt line is a lost one, unless a counter or a time will tell. */
    private void take(String text, Sink sink) {
        Optional<ArduinoLine> parsed = ArduinoLine.parse(text);
        if (parsed.filter(samples::take).isEmpty()) {
            garbage += text.length() + 1;
            boolean message = parsed.filter(other -> other.values().length == 0
                            || (other.isLabelled()
                                    && !other.labels()
                                            .get(0)
                                            .equals(settings.kinds.get(0).get(0))))
                    .isPresent();
            if (!message && settings.clock < 0 && settings.kinds.size() == 1) {
                gathered.add(ChannelWiring.missing(settings.kinds.get(0).size()));
            }
        }
        gathered.forEach(sample -> give(sample, sink));
        gathered.clear();
    }

    private void give(double[] sample, Sink sink) {
        double[] values = Arrays.stream(settings.inputs)
                .mapToDouble(input -> sample[input])
                .toArray();
        double clock = settings.clock < 0 ? Double.NaN : sample[settings.clock];
        switch (settings.timing) {
            case LINES -> sink.take(NO_COUNTER, values);
            case BYTES -> resampler.take((double) lineStart, values, sink);
            case BOARD_TIME -> resampler.take(clock, values, sink);
            case COUNTER -> {
                if (Double.isNaN(clock)) {
                    sink.take(NO_COUNTER, values);
                } else if (clock >= 0 && clock == Math.rint(clock)) {
                    sink.take((long) clock, values);
                }
            }
        }
    }

    @Override
    public long garbage() {
        return garbage;
    }
}
