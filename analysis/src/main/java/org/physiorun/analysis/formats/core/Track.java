package org.physiorun.analysis.formats.core;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.detection.WaveformClassifier;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Words;

/**
 * One channel of a file. Its values are decoded when they are first asked for.
 *
 * @param number its place in the file, from 1
 * @param label empty where the file gives none
 * @param rateHz where the file states it
 * @param start the time of its first sample, where there is no time column
 * @param time a column that stamps its rows
 * @param part which of the file's recordings it is of; empty where there is one
 */
public record Track(
        int number,
        String label,
        String unit,
        OptionalDouble rateHz,
        double start,
        Optional<Track> time,
        String part,
        DecodedOnce held) {
    /** The unit of times of arrival that are seconds on a clock which other channels share. */
    public static final String ARRIVAL_UNIT = "arrival";

    /** The unit of the track that a column of dates or times of day becomes. */
    public static final String CLOCK_UNIT = "clock";

    private static final double LEAST_WAVE_HZ = 10;

    public static Track of(int number, String label, String unit, OptionalDouble rateHz, double[] values) {
        return new Track(number, label, unit, rateHz, 0, Optional.empty(), "", new DecodedOnce(() -> values));
    }

    public static Track sampled(
            int number, String label, String unit, double rateHz, double start, Supplier<double[]> values) {
        return new Track(
                number, label, unit, OptionalDouble.of(rateHz), start, Optional.empty(), "", new DecodedOnce(values));
    }

    public double[] values() {
        return held.get();
    }

    public Track with(Supplier<double[]> values) {
        return new Track(number, label, unit, rateHz, start, time, part, new DecodedOnce(values));
    }

    public Track rows(BitSet kept) {
        return with(() -> {
            double[] all = values();
            return kept.stream().mapToDouble(row -> all[row]).toArray();
        });
    }

    public Track inUnit(String other) {
        return new Track(number, label, other, rateHz, start, time, part, held);
    }

    public Track startingAt(double seconds) {
        return new Track(number, label, unit, rateHz, seconds, time, part, held);
    }

    public Track stampedBy(Track column) {
        return new Track(number, label, unit, rateHz, start, Optional.of(column), part, held);
    }

    public Track inPart(String name) {
        return new Track(number, label, unit, rateHz, start, time, name, held);
    }

    public Track numbered(int place) {
        return new Track(place, label, unit, rateHz, start, time, part, held);
    }

    public boolean countsRows() {
        double[] values = values();
        return values.length > 2 && IntStream.range(1, values.length).allMatch(i -> values[i] == values[i - 1] + 1);
    }

    public boolean isEmpty() {
        return Arrays.stream(values()).allMatch(Double::isNaN);
    }

    public boolean varies() {
        double first =
                Arrays.stream(values()).filter(Double::isFinite).findFirst().orElse(0);
        return Arrays.stream(values()).anyMatch(value -> Math.abs(value - first) > 0);
    }

    /** BIDS calls both an ECG and a pulse wave "cardiac". */
    public boolean isCardiac() {
        return label.equalsIgnoreCase("cardiac") && rateHz.isPresent();
    }

    public Optional<TrackKind> kind() {
        // A column "i" may count the rows, and an oximeter's "Pulse" may be a rate.
        if (unit.matches("(?i)[br]pm|(1|b|br|breaths|beats)?/min")
                || (label.equalsIgnoreCase("i") && countsRows())
                || (label.matches("(?i)pulse?") && rateHz.orElse(LEAST_WAVE_HZ) < LEAST_WAVE_HZ)) {
            return Optional.empty();
        }
        return isCardiac()
                ? Optional.of(
                        WaveformClassifier.of(new Signal(unit, rateHz.getAsDouble(), 0, values()))
                                        .flatMap(shape -> shape.insteadOf(Channel.ECG))
                                        .equals(Optional.of(Channel.PULSE))
                                ? TrackKind.PULSE
                                : TrackKind.ECG)
                : TrackKind.ofLabel(label);
    }

    public String describe() {
        return "channel " + number + (label.isEmpty() ? "" : " " + Words.quote(label))
                + (part.isEmpty() ? "" : " of " + Words.quote(part));
    }
}
