package org.physiorun.analysis.formats.matlab;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.SizeLimits;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.analysis.formats.vendors.OpenSignals;

/** OpenSignals' .h5: a group for each device, with its raw channels and its own count of the samples. */
record OpenSignalsVariables(FileBytes source, Map<String, Variable> all) {
    private static final Pattern CHANNEL = Pattern.compile("[^.]+\\.(raw\\.channel|digital\\.digital)_\\d+");

    static boolean fits(Map<String, Variable> all) {
        return all.keySet().stream()
                .anyMatch(name -> CHANNEL.matcher(name).matches() && all.containsKey(device(name) + "sampling rate"));
    }

    private static String device(String name) {
        return name.substring(0, name.indexOf('.') + 1);
    }

    FileContents contents() {
        List<Track> tracks = new ArrayList<>();
        all.values().stream()
                .filter(each -> CHANNEL.matcher(each.name()).matches())
                .sorted(Comparator.comparing(each -> each.name().contains(".digital.")))
                .forEach(channel -> {
                    String device = device(channel.name());
                    Optional<Variable> counts = Optional.ofNullable(all.get(device + "raw.nSeq"))
                            .filter(own -> own.length() == channel.length());
                    tracks.add(Track.sampled(
                            tracks.size() + 1,
                            OpenSignals.label(
                                    text(channel.name() + ".sensor").orElse(""),
                                    text(channel.name() + ".label").orElse(channel.words())),
                            "",
                            SizeLimits.rate(
                                    source.file(),
                                    Objects.requireNonNull(all.get(device + "sampling rate"))
                                            .at(0, 0)),
                            0,
                            () -> counts.map(own -> OpenSignals.placement(own.channel(0))
                                            .spread(source.file(), channel.channel(0)))
                                    .orElseGet(() -> channel.channel(0))));
                });
        SizeLimits.channels(source.file(), tracks.size());
        return new FileContents(tracks, List.of(), List.of());
    }

    private Optional<String> text(String name) {
        return Optional.ofNullable(all.get(name))
                .flatMap(each -> each.texts().stream().findFirst());
    }
}
