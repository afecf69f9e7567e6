package org.physiorun.runner.devices.lsl;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.physiorun.analysis.formats.core.ColumnLabels;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.analysis.formats.xdf.XdfInfo;
import org.physiorun.analysis.study.storage.PhysioFile;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Spelling;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.devices.DeviceSpec;

/**
 * Which of a stream's channels are recorded, and as what.
 *
 * @param places from 0, one for each column
 * @param rateHz 0 for RR intervals, whatever the stream declares
 * @param scale turns RR intervals whose unit was given into ms
 */
record StreamChannels(List<Integer> places, List<PhysioFile.Column> columns, double rateHz, double scale) {
    /** Some bridges declare a rate for RR intervals, and still send one value for each beat. */
    private static final double FASTEST_INTERVALS_HZ = 20;

    /** By {@code channels=}, whose items are a kind with an optional label or number, or else by the stream's own labels. */
    static StreamChannels of(DeviceSpec spec, XdfInfo info) {
        Map<Integer, TrackKind> kinds = new TreeMap<>();
        if (spec.option("channels").isPresent()) {
            String[] items = spec.option("channels").get().split("\\+", -1);
            for (int i = 0; i < items.length; i++) {
                String[] parts = items[i].strip().split(":", 2);
                if (!parts[0].equalsIgnoreCase("skip")) {
                    kinds.put(
                            place(spec, info, parts.length == 2 ? parts[1].strip() : Integer.toString(i + 1)),
                            TrackKind.ofLabel(parts[0])
                                    .orElseThrow(() -> spec.refuse(Words.quote(parts[0]) + " is not a channel. "
                                            + Spelling.advice(parts[0], Channel.words()))));
                }
            }
        } else {
            for (int i = 0; i < info.labels().size(); i++) {
                Optional<TrackKind> kind = TrackKind.ofLabel(info.labels().get(i))
                        .filter(own -> !kinds.containsValue(own)
                                && (own.channel().isPresent()
                                        || (own == TrackKind.INTERVALS
                                                && (info.rateHz() == 0
                                                        || info.labels().size() == 1))));
                if (kind.isPresent()) {
                    kinds.put(i, kind.get());
                }
            }
        }
        if (kinds.isEmpty()) {
            throw spec.refuse("its channels' names do not say what they are: " + listed(info)
                    + ". Say it, as in channels=" + (info.rateHz() == 0 ? "intervals:1." : "ecg:1+respiration:2."));
        }
        boolean intervals = kinds.containsValue(TrackKind.INTERVALS);
        if (intervals && spec.option("channels").isEmpty()) {
            kinds.values().removeIf(kind -> kind != TrackKind.INTERVALS);
        }
        if (intervals
                ? kinds.size() > 1 || info.rateHz() > FASTEST_INTERVALS_HZ
                : kinds.values().stream().anyMatch(kind -> kind.channel().isEmpty())) {
            throw spec.refuse(
                    "a stream gives either signals at a fixed rate, or one channel of RR intervals with a value for each beat.");
        }
        double rateHz = intervals ? 0 : spec.number("rate").orElse(info.rateHz());
        if (!intervals && !(rateHz > 0)) {
            throw spec.refuse("it does not say its sampling rate. Give that, as in rate=130.");
        }
        Optional<String> unit = spec.option("unit");
        if (unit.isPresent() && !intervals) {
            throw spec.refuse("unit= is for RR intervals.");
        }
        unit.ifPresent(given -> ReadOptions.requireUnit(given, ReadOptions.INTERVAL_UNITS, "RR intervals"));
        return new StreamChannels(
                List.copyOf(kinds.keySet()),
                kinds.entrySet().stream()
                        .map(entry -> new PhysioFile.Column(
                                entry.getValue().channel().orElse(Channel.ECG),
                                unit.isPresent()
                                        ? ColumnLabels.SURE_MS
                                        : unit(info.units().get(entry.getKey()))))
                        .toList(),
                rateHz,
                unit.map(given -> 1000 * ColumnLabels.secondsPer(given).orElseThrow())
                        .orElse(1.0));
    }

    /** Streams spell their units out. */
    private static String unit(String stated) {
        return Map.of("microvolts", "µV", "millivolts", "mV", "volts", "V")
                .getOrDefault(stated.toLowerCase(Locale.ROOT), stated.replaceAll("\\p{Cntrl}", " "));
    }

    private static int place(DeviceSpec spec, XdfInfo info, String wanted) {
        String words = ColumnLabels.words(wanted);
        return IntStream.range(0, info.labels().size())
                .filter(i -> wanted.matches("\\d+")
                        ? wanted.equals(Integer.toString(i + 1))
                        : (" " + ColumnLabels.words(info.labels().get(i))).endsWith(" " + words))
                .findFirst()
                .orElseThrow(() ->
                        spec.refuse("it has no channel " + Words.quote(wanted) + ". It has " + listed(info) + "."));
    }

    private static String listed(XdfInfo info) {
        return FileContents.listed(IntStream.range(0, info.labels().size())
                .mapToObj(i -> i + 1 + " " + Words.quote(info.labels().get(i)))
                .toList());
    }
}
