package org.physiorun.reports.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.results.Contrast;
import org.physiorun.analysis.results.Score;
import org.physiorun.analysis.results.StudyResults;
import org.physiorun.analysis.stats.PairedT;
import org.physiorun.protocols.text.Words;

/** indices.csv and tests.csv. */
public final class ResultTables {
    private static final List<String> TEST_COLUMNS = List.of(
            "index",
            "factor",
            "within",
            "test",
            "a",
            "b",
            "n",
            "estimate",
            "ci_low",
            "ci_high",
            "statistic",
            "df1",
            "df2",
            "p",
            "p_adjusted",
            "effect",
            "effect_size",
            "note");
    private static final String SIMULATED = "simulated";

    private ResultTables() {}

    public static String indices(StudyResults results) {
        List<String> factors = results.protocol().design().factors();
        Csv csv = new Csv(Stream.of(
                        List.of("subject", "run", "block"),
                        factors,
                        List.of("index", "value", "unit", "note", "included"))
                .flatMap(List::stream)
                .toList());
        for (Score score : results.scores()) {
            List<String> row = new ArrayList<>(List.of(
                    score.run().subject().id(),
                    Integer.toString(score.run().number()),
                    score.block().id()));
            factors.forEach(factor -> row.add(score.block().condition().getOrDefault(factor, "")));
            row.addAll(List.of(
                    score.index().name(),
                    Csv.cell(score.result().number()),
                    score.index().unit(),
                    joined(Stream.of(results.simulated() ? SIMULATED : "", score.note())),
                    Boolean.toString(score.included())));
            csv.add(row);
        }
        return csv.text();
    }

    public static String tests(StudyResults results) {
        Csv csv = new Csv(TEST_COLUMNS);
        for (Contrast contrast : results.contrasts()) {
            Function<ToDoubleFunction<PairedT>, String> figure = part -> contrast.test()
                    .map(test -> Words.exact(part.applyAsDouble(test)))
                    .orElse("");
            csv.add(List.of(
                    contrast.index().name(),
                    contrast.factor(),
                    contrast.within().entrySet().stream()
                            .map(level -> level.getKey() + "=" + level.getValue())
                            .collect(Collectors.joining(";")),
                    PairedT.NAME,
                    contrast.a(),
                    contrast.b(),
                    Integer.toString(contrast.pairs().size()),
                    figure.apply(test -> test.difference().mean()),
                    figure.apply(test -> test.difference().low()),
                    figure.apply(test -> test.difference().high()),
                    figure.apply(PairedT::t),
                    figure.apply(PairedT::df),
                    "",
                    figure.apply(PairedT::p),
                    Csv.cell(contrast.pAdjusted()),
                    PairedT.EFFECT,
                    figure.apply(PairedT::cohenDz),
                    joined(Stream.of(
                                    Stream.of(results.simulated() ? SIMULATED : ""),
                                    contrast.obstacle().stream(),
                                    contrast.leftOut().stream()
                                            .map(left -> "left out: "
                                                    + left.subject().id() + " (" + left.reason() + ")"),
                                    contrast.cautions().stream())
                            .flatMap(notes -> notes))));
        }
        return csv.text();
    }

    private static String joined(Stream<String> notes) {
        return notes.filter(note -> !note.isEmpty()).collect(Collectors.joining("; "));
    }
}
