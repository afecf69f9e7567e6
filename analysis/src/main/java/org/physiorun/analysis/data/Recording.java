package org.physiorun.analysis.data;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.physiorun.protocols.model.signals.Channel;

/**
 * What is known of a body over some time.
 *
 * @param beats beat annotations that came with the file-made, as an interval list or beat times
 */
public record Recording(Map<Channel, Signal> signals, Optional<Beats> beats, SourceNotes notes) {
    public Recording {
        signals = Collections.unmodifiableMap(new TreeMap<>(signals));
    }

    public Recording(Map<Channel, Signal> signals, Optional<Beats> beats) {
        this(signals, beats, SourceNotes.NONE);
    }

    public static Recording of(Channel channel, Signal signal) {
        return new Recording(Map.of(channel, signal), Optional.empty());
    }

    public static Recording of(Beats beats) {
        return new Recording(Map.of(), Optional.of(beats));
    }

    public Optional<Signal> signal(Channel channel) {
        return Optional.ofNullable(signals.get(channel));
    }

    /** From the first sample or beat to the last. */
    public TimeSpan span() {
        return Stream.concat(signals.values().stream().map(Signal::span), beats.map(Beats::span).stream())
                .reduce((a, b) -> new TimeSpan(Math.min(a.from(), b.from()), Math.max(a.to(), b.to())))
                .orElse(new TimeSpan(0, 0));
    }

    public Recording within(TimeSpan span) {
        Map<Channel, Signal> cut = new EnumMap<>(Channel.class);
        signals.forEach((channel, signal) -> cut.put(channel, signal.within(span)));
        return new Recording(cut, beats.map(all -> all.within(span)), notes);
    }
}
