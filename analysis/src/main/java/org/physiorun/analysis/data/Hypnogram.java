package org.physiorun.analysis.data;

import java.util.List;
import java.util.stream.IntStream;
import org.physiorun.protocols.model.signals.SleepStage;

/** The stages that somebody scored, in order. */
public record Hypnogram(List<Scored> stages) {
    public static final Hypnogram NONE = new Hypnogram(List.of());
    public static final double EPOCH_SECONDS = 30;

    public record Scored(TimeSpan span, SleepStage stage) {}

    public Hypnogram shifted(double seconds) {
        return new Hypnogram(stages.stream()
                .map(scored -> new Scored(
                        new TimeSpan(scored.span.from() + seconds, scored.span.to() + seconds), scored.stage))
                .toList());
    }

    /** Cut into whole epochs. One whose middle lies outside the span is left out. */
    public List<Scored> epochs(TimeSpan within) {
        return stages.stream()
                .flatMap(scored -> IntStream.range(0, (int) (scored.span.seconds() / EPOCH_SECONDS + 1e-6))
                        .mapToObj(i -> new Scored(
                                new TimeSpan(
                                        scored.span.from() + i * EPOCH_SECONDS,
                                        scored.span.from() + (i + 1) * EPOCH_SECONDS),
                                scored.stage)))
                .filter(epoch -> within.contains(epoch.span.from() + EPOCH_SECONDS / 2))
                .toList();
    }
}
