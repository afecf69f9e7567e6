package org.physiorun.reports.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.index.Setting;
import org.physiorun.analysis.results.Contrast;
import org.physiorun.analysis.results.RunResults;
import org.physiorun.analysis.results.Score;
import org.physiorun.analysis.results.StudyResults;
import org.physiorun.analysis.results.Traces;
import org.physiorun.analysis.stats.PairedT;
import org.physiorun.protocols.model.AnalysisPlan;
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

    public static String quality(StudyResults results) {
        Csv csv = new Csv(List.of(
                "subject",
                "run",
                "block",
                "channel",
                "usable_percent",
                "corrected_percent",
                "edits",
                "pace_compliance"));
        for (RunResults run : results.runs()) {
            for (Traces block : run.traces()) {
                block.quality()
                        .forEach(quality -> csv.add(List.of(
                                run.run().subject().id(),
                                Integer.toString(run.run().number()),
                                block.block().id(),
                                quality.channel().word(),
                                Words.number(100 * quality.usable(), 2),
                                Words.number(100 * quality.corrected(), 2),
                                Long.toString(quality.edits()),
                                Csv.cell(block.compliance()))));
            }
        }
        return csv.text();
    }

    public static String settings(StudyResults results) {
        AnalysisPlan plan = results.protocol().analysis();
        Csv csv = new Csv(List.of("setting", "value", "meaning"));
        Arrays.stream(Setting.values())
                .forEach(setting ->
                        csv.add(List.of(setting.word(), Words.exact(setting.in(plan.settings())), setting.help())));
        csv.add(List.of("correction", Boolean.toString(plan.correction()), "Whether beats were corrected"));
        csv.add(List.of(
                "max_corrected",
                Words.number(100 * plan.mostCorrected(), 6),
                "The most that a tested block had corrected, in %"));
        csv.add(List.of("baseline", plan.baseline().orElse(""), "The block that ratios are taken to"));
        return csv.text();
    }

    /** The series behind one run's indices, on the run's clock. */
    public static String series(RunResults run) {
        Csv csv = new Csv(List.of("block", "index", "time_s", "value", "unit"));
        run.scores()
                .forEach(score -> score.result()
                        .series()
                        .ifPresent(series -> csv.addSeries(
                                List.of(score.block().id(), score.index().name()),
                                series,
                                score.index().unit())));
        return csv.text();
    }

    private static String joined(Stream<String> notes) {
        return notes.filter(note -> !note.isEmpty()).collect(Collectors.joining("; "));
    }
}
