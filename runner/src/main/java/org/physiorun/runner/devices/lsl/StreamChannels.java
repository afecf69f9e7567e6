package org.physiorun.runner.devices.lsl;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.physiorun.analysis.formats.core.ColumnLabels;
import org.physiorun.analysis.formats.core.FileContents;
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
 */
record StreamChannels(List<Integer> places, List<PhysioFile.Column> columns) {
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
                        .filter(own -> !kinds.containsValue(own) && fits(own, info));
                if (kind.isPresent()) {
                    kinds.put(i, kind.get());
                }
            }
        }
        if (kinds.isEmpty()) {
            throw spec.refuse("its channels' names do not say what they are: " + listed(info)
                    + ". Say it, as in channels=" + (info.rateHz() == 0 ? "intervals:1." : "ecg:1+respiration:2."));
        }
        if (!kinds.values().stream().allMatch(kind -> fits(kind, info)) || (info.rateHz() == 0 && kinds.size() > 1)) {
            throw spec.refuse(
                    info.rateHz() == 0
                            ? "it has no fixed rate, so it can only give one channel of RR intervals."
                            : "it has a fixed rate, so it can only give signals, and no RR intervals.");
        }
        return new StreamChannels(
                List.copyOf(kinds.keySet()),
                kinds.entrySet().stream()
                        .map(entry -> new PhysioFile.Column(
                                entry.getValue().channel().orElse(Channel.ECG),
                                unit(info.units().get(entry.getKey()))))
                        .toList());
    }

    private static boolean fits(TrackKind kind, XdfInfo info) {
        return info.rateHz() == 0 ? kind == TrackKind.INTERVALS : kind.channel().isPresent();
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
