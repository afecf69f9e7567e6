package org.physiorun.runner.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.physiorun.analysis.study.storage.PhysioFile;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.runner.devices.FeedDescription;
import org.physiorun.runner.devices.SampleChunk;

/** A chest strap sends 73 samples of 130 Hz at a time for five minutes, each frame up to 20 ms late, and loses some frames. */
class SampleGridTest {
    static Stream<Set<Integer>> lostFrames() {
        return Stream.of(
                Set.of(),
                Set.of(200, 206),
                Set.of(525),
                IntStream.range(200, 224)
                        .filter(frame -> frame < 209 || frame > 214)
                        .boxed()
                        .collect(Collectors.toSet()),
                IntStream.rangeClosed(1, 15).mapToObj(i -> 33 * i).collect(Collectors.toSet()));
    }

    @ParameterizedTest
    @MethodSource("lostFrames")
    void everyFrameComesToItsTrueTime(Set<Integer> lost) {
        Random random = new Random(1);
        int[] frames =
                IntStream.range(0, 534).filter(frame -> !lost.contains(frame)).toArray();
        List<SampleChunk> chunks = IntStream.range(0, frames.length)
                .mapToObj(i -> new SampleChunk(
                        0, 73L * i, (73 * frames[i] + 72) / 130.0 + 0.02 * random.nextDouble(), new double[73]))
                .toList();
        SampleGrid samples = new SampleGrid(FeedDescription.ideal(
                "strap", RunInfo.Origin.RECORDED, 130, List.of(new PhysioFile.Column(Channel.ECG, ""))));
        chunks.forEach(samples::see);
        SampleGrid.Grid grid = samples.grid().orElseThrow();
        for (int i = 0; i < frames.length; i++) {
            assertThat(grid.start() + grid.row(i, chunks.get(i)) / grid.rateHz())
                    .isCloseTo(73 * frames[i] / 130.0, within(0.05));
        }
    }
}
