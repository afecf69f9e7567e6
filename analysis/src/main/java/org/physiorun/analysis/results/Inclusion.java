package org.physiorun.analysis.results;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.physiorun.analysis.study.Run;
import org.physiorun.analysis.study.RunInfo;

/** Decides which values count, so that each person counts once and no simulated one counts beside a real one. */
public final class Inclusion {
    private record Cell(String person, String block, String index) {
        static Cell of(Score score) {
            return new Cell(
                    score.run().subject().key(),
                    score.block().id(),
                    score.index().name());
        }
    }

    /** Of a person's runs, the greatest counts. */
    public static final Comparator<Run> PREFERENCE = Comparator.comparing(
                    (Run run) -> run.info().origin() != RunInfo.Origin.REPLAYED)
            .thenComparing(run -> run.info().ending() == RunInfo.Ending.FINISHED)
            .thenComparingInt(Run::number);

    private Inclusion() {}

    public static List<RunResults> apply(List<RunResults> all) {
        boolean anyReal = all.stream().anyMatch(results -> !results.run().isSimulated());
        List<RunResults> real = all.stream()
                .map(results -> anyReal && results.run().isSimulated()
                        ? results.excluded("simulated, and never pooled with real people")
                        : results)
                .toList();
        Map<Cell, Run> counted = new HashMap<>();
        real.stream()
                .flatMap(results -> results.scores().stream())
                .filter(Score::included)
                .forEach(score ->
                        counted.merge(Cell.of(score), score.run(), (a, b) -> PREFERENCE.compare(a, b) >= 0 ? a : b));
        return real.stream()
                .map(results -> results.with(score -> {
                    int number =
                            counted.getOrDefault(Cell.of(score), score.run()).number();
                    return number == score.run().number() ? score : score.excluded("run " + number + " counts instead");
                }))
                .toList();
    }
}
