package org.physiorun.reports.pages;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.index.Index;
import org.physiorun.analysis.results.Contrast;
import org.physiorun.analysis.results.RunResults;
import org.physiorun.analysis.results.Score;
import org.physiorun.analysis.results.StudyResults;
import org.physiorun.analysis.results.Traces;
import org.physiorun.analysis.stats.PairedT;
import org.physiorun.analysis.stats.Summary;
import org.physiorun.analysis.study.Subject;
import org.physiorun.protocols.model.Block;
import org.physiorun.protocols.model.Channel;
import org.physiorun.protocols.model.Published;
import org.physiorun.protocols.text.Words;
import org.physiorun.reports.prose.Figures;
import org.physiorun.reports.prose.Sentences;

/** The tables of the report. */
public record ReportTables(StudyResults results) {
    private static final String NONE = "–";

    public Table tests() {
        return new Table(
                List.of("Index", "A, B", "n", "A: mean (SD)", "B: mean (SD)", "A − B", "95 % CI", "t", "p", "dz"),
                Set.of(2, 3, 4, 5, 6, 7, 8, 9),
                results.contrasts().stream().map(ReportTables::testRow).toList());
    }

    private static List<String> testRow(Contrast contrast) {
        Function<Function<PairedT, String>, String> cell =
                part -> contrast.test().map(part).orElse(NONE);
        return List.of(
                contrast.index().name(),
                contrast.a() + ", " + contrast.b() + Sentences.setting(contrast),
                Integer.toString(contrast.pairs().size()),
                meanAndSd(contrast.summaryA()),
                meanAndSd(contrast.summaryB()),
                cell.apply(test -> Figures.rounded(test.difference().mean())),
                cell.apply(test -> Figures.interval(test.difference())),
                cell.apply(test -> Figures.fixed(test.t(), 2)),
                cell.apply(test -> Figures.p(contrast.pAdjusted().orElse(test.p()))
                        + (contrast.pAdjusted().isPresent() ? " (Holm)" : "")),
                cell.apply(test -> Figures.fixed(test.cohenDz(), 2)));
    }

    private static String meanAndSd(Optional<Summary> summary) {
        return summary.map(values -> Figures.rounded(values.mean()) + " (" + Figures.rounded(values.sd()) + ")")
                .orElse(NONE);
    }

    public Table published(Published published) {
        return new Table(
                List.of(
                        "Index",
                        "Published",
                        "Published p",
                        results.simulated() ? "This simulation" : "This study",
                        "p"),
                Set.of(),
                published.findings().stream().map(this::publishedRow).toList());
    }

    private List<String> publishedRow(Published.Finding finding) {
        Optional<Contrast> ours = results.contrasts().stream()
                .filter(contrast -> contrast.index().name().equals(finding.index())
                        && contrast.factor().equals(finding.factor())
                        && contrast.within().equals(finding.within())
                        && List.of(contrast.a(), contrast.b()).contains(finding.level())
                        && contrast.test().isPresent())
                .findFirst();
        return List.of(
                finding.index()
                        + finding.within().values().stream()
                                .map(level -> ", " + level)
                                .collect(Collectors.joining()),
                finding.level() + (finding.higher() ? " higher" : " lower"),
                Figures.publishedP(finding.p()),
                ours.map(contrast -> direction(contrast, finding.level())).orElse("not tested"),
                ours.map(contrast -> Figures.p(contrast.pAdjusted()
                                .orElse(contrast.test().orElseThrow().p())))
                        .orElse(NONE));
    }

    private static String direction(Contrast contrast, String level) {
        boolean higher = (contrast.test().orElseThrow().t() > 0) == level.equals(contrast.a());
        return Sentences.isSignificant(contrast)
                ? level
                        + (higher ? " higher" : " lower")
                        + (contrast.pAdjusted().isPresent()
                                ? " than " + (level.equals(contrast.a()) ? contrast.b() : contrast.a())
                                : "")
                : "no clear difference";
    }

    public Table quality() {
        List<List<String>> rows = new ArrayList<>();
        for (RunResults run : results.runs()) {
            for (Traces block : run.traces()) {
                rows.add(List.of(
                        run.run().subject().id()
                                + (run.run().number() == 1
                                        ? ""
                                        : ", run " + run.run().number()),
                        block.block().id(),
                        block.quality().stream()
                                .map(quality -> quality.channel().word() + " " + (int) (100 * quality.usable()) + " %")
                                .collect(Collectors.joining(", ")),
                        block.quality().stream()
                                .filter(quality ->
                                        quality.channel() == Channel.ECG || quality.channel() == Channel.PULSE)
                                .map(quality -> Words.fixed(100 * quality.corrected(), 1) + " %")
                                .collect(Collectors.joining(", ")),
                        Long.toString(block.quality().stream()
                                .mapToLong(Traces.Quality::edits)
                                .sum()),
                        block.compliance().isPresent()
                                ? Math.round(block.compliance().getAsDouble()) + " %"
                                : NONE));
            }
        }
        return new Table(
                List.of("Person", "Block", "Usable", "Corrected", "Edits", "Followed the pacer"),
                Set.of(3, 4, 5),
                rows);
    }

    public String qualitySummary() {
        List<Traces.Quality> all = results.runs().stream()
                .flatMap(run -> run.traces().stream())
                .flatMap(block -> block.quality().stream())
                .toList();
        return "The least usable signal is "
                + (int) (100
                        * all.stream().mapToDouble(Traces.Quality::usable).min().orElse(0)) + " % usable, and at most "
                + Words.number(
                        100
                                * all.stream()
                                        .mapToDouble(Traces.Quality::corrected)
                                        .max()
                                        .orElse(0),
                        1) + " % of a block's intervals needed correction. The blocks hold "
                + Words.count(all.stream().mapToLong(Traces.Quality::edits).sum(), "edit") + " by a reviewer.";
    }

    /** One row for each person and reason, with the indices that it concerns. */
    public Table leftOut() {
        Map<Contrast.LeftOut, Set<String>> reasons = new LinkedHashMap<>();
        for (Contrast contrast : results.contrasts()) {
            contrast.leftOut()
                    .forEach(left -> reasons.computeIfAbsent(left, key -> new LinkedHashSet<>())
                            .add(contrast.index().name()));
        }
        return new Table(
                List.of("Person", "From the tests of", "Why"),
                Set.of(),
                reasons.entrySet().stream()
                        .sorted(Comparator.comparing(entry -> entry.getKey().subject(), Subject.ORDER))
                        .map(entry -> List.of(
                                entry.getKey().subject().id(),
                                String.join(", ", entry.getValue()),
                                entry.getKey().reason()))
                        .toList());
    }

    /** A value that does not count in the tests is in brackets. */
    public Table values(RunResults run) {
        List<Block> blocks = results.protocol().blocks();
        List<List<String>> rows = new ArrayList<>();
        for (Index index : results.indices()) {
            Stream<String> cells = run.scores().stream()
                    .filter(score -> score.index().name().equals(index.name()))
                    .map(ReportTables::value);
            rows.add(Stream.concat(Stream.of(index.name() + " (" + index.unit() + ")"), cells)
                    .toList());
        }
        return new Table(
                Stream.concat(Stream.of("Index"), blocks.stream().map(Block::id))
                        .toList(),
                IntStream.rangeClosed(1, blocks.size()).boxed().collect(Collectors.toSet()),
                rows);
    }

    private static String value(Score score) {
        if (score.result().number().isEmpty()) {
            return NONE;
        }
        String number = Figures.rounded(score.result().number().getAsDouble());
        return score.included() ? number : "[" + number + "]";
    }

    /** The run's own notes, and then each note of its scores once, with the indices that it concerns. */
    public List<String> notes(RunResults run) {
        Map<List<String>, List<String>> notes = new LinkedHashMap<>();
        run.scores().stream()
                .filter(score -> !score.note().isEmpty())
                .forEach(score -> notes.computeIfAbsent(
                                List.of(score.block().id(), score.note()), key -> new ArrayList<>())
                        .add(score.index().name()));
        return Stream.concat(
                        run.run().info().notes().stream(),
                        notes.entrySet().stream()
                                .map(note -> note.getKey().get(0) + " (" + String.join(", ", note.getValue()) + "): "
                                        + note.getKey().get(1) + "."))
                .toList();
    }
}
