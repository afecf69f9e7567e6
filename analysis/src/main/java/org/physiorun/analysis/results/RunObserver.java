package org.physiorun.analysis.results;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.Span;
import org.physiorun.analysis.index.Observation;
import org.physiorun.protocols.model.Channel;

/** Gives each block of a run its signals from the files that cover it. Beats are found once for each set of files. */
final class RunObserver {
    private final List<Recording> recordings;
    private final Map<List<Integer>, Observation> wholes = new HashMap<>();

    RunObserver(List<Recording> recordings) {
        this.recordings = recordings;
    }

    Observation within(Span span, List<Span> pauses) {
        List<Integer> covering = IntStream.range(0, recordings.size())
                .filter(i -> recordings.get(i).span().intersect(span).seconds() > 0)
                .boxed()
                .toList();
        return wholes.computeIfAbsent(covering, this::observe).within(span, pauses);
    }

    private Observation observe(List<Integer> covering) {
        Map<Channel, Signal> signals = new EnumMap<>(Channel.class);
        covering.forEach(i -> recordings.get(i).signals().forEach(signals::putIfAbsent));
        Optional<Beats> beats = covering.stream()
                .flatMap(i -> recordings.get(i).beats().stream())
                .findFirst();
        return Observation.of(new Recording(signals, beats), true);
    }
}
