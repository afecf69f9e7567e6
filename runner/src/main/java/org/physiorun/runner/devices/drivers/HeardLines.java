package org.physiorun.runner.devices.drivers;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.analysis.formats.text.ArduinoLine;
import org.physiorun.analysis.formats.text.ArduinoSamples;
import org.physiorun.analysis.signal.Numbers;

/**
 * What a sketch's first seconds show: the labels of its values, and what sets its pace.
 *
 * @param kinds the labels of each line of a sample; empty if no numbers have come
 * @param samples the latest ones, since the first may be a backlog or a boot report
 */
record HeardLines(List<List<String>> kinds, List<double[]> samples, double bytesPerSample, double bytesPerSecond) {
    /** The length of "512" and its line end. */
    static final int USUAL_BYTES = 5;

    private static final int SLOWEST_BAUD = 9600;
    private static final List<Double> TICKS_PER_SECOND = List.of(1.0, 1e3, 1e6);

    /** Lines that are labelled are put in the order of the channels that were asked for. */
    static HeardLines of(byte[] heard, double bytesPerSecond, Comparator<List<String>> order) {
        List<String> texts = List.of(new String(heard, StandardCharsets.ISO_8859_1).split("(?<=\n)|(?<=\r)(?!\n)", -1));
        List<ArduinoLine> all = texts.stream()
                .flatMap(text -> ArduinoLine.parse(text.strip()).stream())
                .toList();
        List<List<String>> kinds =
                ArduinoLine.commonLabels(all).stream().sorted(order).toList();
        if (kinds.size() == 1 && kinds.get(0).stream().allMatch(String::isEmpty)) {
            kinds = List.of(heading(all, kinds.get(0)));
        }
        List<double[]> samples = new ArrayList<>();
        ArduinoSamples gatherer = new ArduinoSamples(kinds.isEmpty() ? List.of(List.of("")) : kinds, samples::add);
        List<String> latest = texts.subList(texts.size() / 2, Math.max(texts.size() / 2, texts.size() - 1));
        latest.forEach(text -> ArduinoLine.parse(text.strip()).ifPresent(gatherer::take));
        return new HeardLines(
                kinds,
                samples,
                latest.stream().mapToDouble(String::length).sum() / Math.max(1, samples.size()),
                bytesPerSecond);
    }

    /** The last line of words that has one for each value and names a channel, or else the lines' own labels. */
    private static List<String> heading(List<ArduinoLine> all, List<String> own) {
        return all.stream()
                .filter(line -> line.labels().size() == own.size() && !line.isLeadOff())
                .map(ArduinoLine::labels)
                .filter(labels -> labels.stream()
                        .anyMatch(label -> TrackKind.ofLabel(label).isPresent()))
                .reduce((earlier, later) -> later)
                .orElse(own);
    }

    List<String> labels() {
        return kinds.stream().flatMap(List::stream).toList();
    }

    double samplesPerSecond() {
        return bytesPerSecond / bytesPerSample;
    }

    private double[] steps(int column) {
        return Arrays.stream(Numbers.differences(
                        samples.stream().mapToDouble(sample -> sample[column]).toArray()))
                .filter(Double::isFinite)
                .toArray();
    }

    boolean isCounter(int column) {
        double[] steps = steps(column);
        return labels().size() > 1
                && Arrays.stream(steps).filter(step -> step == 1).count() > 0.8 * steps.length;
    }

    /** For a column that is the board's time in s, ms or µs, how far it goes in a second. */
    Optional<Double> ticksPerSecond(int column) {
        double[] steps = steps(column);
        return TICKS_PER_SECOND.stream()
                .filter(ticks -> labels().size() > 1 && steps.length > 2)
                .filter(ticks -> Arrays.stream(steps).filter(step -> step > 0).count() > 0.95 * steps.length)
                .filter(ticks -> Math.abs(Numbers.mean(steps) * samplesPerSecond() / ticks - 1) < 0.25)
                .findFirst();
    }

    double meanStep(int column) {
        return Numbers.mean(steps(column));
    }

    /**
     * The baud rate of the link that sets the pace, if one does. It may be 9600 behind a faster port, as with a
     * Bluetooth module. While every lead is off, it is enough that numbers would fill the link.
     */
    Optional<Integer> fullLink(int baud) {
        double share = 10 * bytesPerSecond / baud;
        if (Math.abs(share - 1) < 0.03
                || (kinds.isEmpty()
                        && share < 1
                        && 10 * USUAL_BYTES * samplesPerSecond() > baud
                        && !samples.isEmpty())) {
            return Optional.of(baud);
        }
        return Optional.of(SLOWEST_BAUD).filter(slow -> Math.abs(10 * bytesPerSecond / slow - 1) < 0.008);
    }
}
