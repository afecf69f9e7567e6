package org.physiorun.analysis.formats.matlab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.physiorun.analysis.formats.core.Annotation;
import org.physiorun.analysis.formats.core.BinaryNumbers;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.SizeLimits;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.analysis.formats.vendors.LabChart;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** LabChart's export for MATLAB: one long row of samples, and tables of channels by blocks that say where each lies in it. */
record LabChartVariables(FileBytes source, Map<String, Variable> all) {
    private static final double DAY_SECONDS = 86_400;

    static boolean fits(Map<String, Variable> all) {
        return all.keySet().containsAll(List.of("data", "datastart", "dataend", "samplerate", "titles"));
    }

    FileContents contents() {
        int channels = get("datastart").rows();
        int blocks = get("datastart").columns();
        SizeLimits.channels(source.file(), channels);
        double[] starts = new double[blocks];
        List<String> places = new ArrayList<>();
        boolean dated = all.containsKey("blocktimes");
        double end = 0;
        for (int block = 0; block < blocks; block++) {
            double date = dated
                    ? DAY_SECONDS
                            * (get("blocktimes").numbers().get()[block]
                                    - get("blocktimes").at(0, 0))
                    : 0;
            dated &= block == 0 || (date > end - 1 && date - end < DAY_SECONDS / blocks);
            starts[block] = block == 0 ? 0 : dated ? Math.max(date, end + 0.25) : end + 1;
            end = starts[block];
            for (int channel = 0; channel < channels; channel++) {
                end = count(channel, block) == 0
                        ? end
                        : Math.max(end, starts[block] + count(channel, block) / rate(channel, block));
            }
            places.add(Words.number(starts[block], 2) + " to " + Words.number(end, 2));
        }
        List<Track> tracks = new ArrayList<>();
        for (int channel = 0; channel < channels; channel++) {
            track(channel, starts).ifPresent(tracks::add);
        }
        return new FileContents(
                tracks,
                comments(starts),
                List.of(),
                blocks == 1 ? Optional.empty() : Optional.of(LabChart.ofBlocks(places, dated)));
    }

    private Optional<Track> track(int channel, double[] starts) {
        int[] filled = IntStream.range(0, starts.length)
                .filter(block -> count(channel, block) > 0)
                .toArray();
        if (filled.length == 0) {
            return Optional.empty();
        }
        double rate = rate(channel, filled[0]);
        String unit = unit(channel, filled[0]);
        int last = filled[filled.length - 1];
        return Optional.of(Track.sampled(
                channel + 1,
                get("titles").texts().get(channel),
                unit,
                rate,
                0,
                () -> source.decode("channel " + (channel + 1), () -> {
                    long present = Arrays.stream(filled)
                            .mapToLong(block -> count(channel, block))
                            .sum();
                    double[] values = new double
                            [SizeLimits.samples(
                                    source.file(),
                                    present,
                                    Math.rint(starts[last] * rate) + count(channel, last) - present)];
                    Arrays.fill(values, Double.NaN);
                    double[] data = get("data").numbers().get();
                    for (int block : filled) {
                        if (rate(channel, block) != rate
                                || !unit(channel, block).equals(unit)) {
                            throw BadInput.in(
                                    source.file(),
                                    "channel " + (channel + 1)
                                            + " changes its rate or unit from one block to another. Export each block by itself.");
                        }
                        boolean scaled = all.containsKey("scaleunits");
                        double offset = scaled ? get("scaleoffset").at(channel, block) : 0;
                        double scale = scaled ? get("scaleunits").at(channel, block) : 1;
                        int from = (int) get("datastart").at(channel, block) - 1;
                        int to = (int) Math.rint(starts[block] * rate);
                        for (int i = 0, count = count(channel, block); i < count; i++) {
                            values[to + i] = BinaryNumbers.finite((data[from + i] + offset) * scale);
                        }
                    }
                    return values;
                })));
    }

    /** A comment's row has its channel, its block, its place in ticks, its type and the number of its text. */
    private List<Annotation> comments(double[] starts) {
        return !all.keySet().containsAll(List.of("com", "comtext", "tickrate"))
                ? List.of()
                : IntStream.range(0, get("com").rows())
                        .mapToObj(row -> {
                            int block = (int) get("com").at(row, 1) - 1;
                            return new Annotation(
                                    starts[block]
                                            + get("com").at(row, 2)
                                                    / get("tickrate").numbers().get()[block],
                                    0,
                                    get("comtext").texts().get((int) get("com").at(row, 4) - 1));
                        })
                        .toList();
    }

    private int count(int channel, int block) {
        double first = get("datastart").at(channel, block);
        return first >= 1 ? (int) (get("dataend").at(channel, block) - first + 1) : 0;
    }

    private double rate(int channel, int block) {
        return SizeLimits.rate(source.file(), get("samplerate").at(channel, block));
    }

    private String unit(int channel, int block) {
        int number = all.containsKey("unittextmap") ? (int) get("unittextmap").at(channel, block) : 0;
        return number < 1 ? "" : get("unittext").texts().get(number - 1);
    }

    private Variable get(String name) {
        return Objects.requireNonNull(all.get(name));
    }
}
