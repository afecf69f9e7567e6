package org.physiorun.reports.pages;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.group.StudyResults;
import org.physiorun.analysis.group.questions.OutcomeDetail;
import org.physiorun.analysis.group.questions.TestOutcome;
import org.physiorun.analysis.group.questions.TestRow;
import org.physiorun.protocols.model.analysis.BlockFilter;
import org.physiorun.protocols.model.analysis.PlannedTest;
import org.physiorun.protocols.model.analysis.PublishedResults;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.support.Words;
import org.physiorun.reports.sentences.NumberFormats;
import org.physiorun.reports.sentences.ResultSentences;

/** What the original study found, beside what this one did. */
record PublishedTables(StudyResults results) {
    List<PagePart> parts() {
        List<PagePart> parts = new ArrayList<>();
        String ours = results.simulated() ? "This simulation" : "This study";
        results.protocol().published().ifPresent(published -> {
            parts.add(new PagePart.Text(
                    "",
                    published.source()
                            + (published.participants().isPresent()
                                    ? " ("
                                            + Words.count(
                                                    published.participants().getAsInt(), "person") + ")."
                                    : ".")
                            + (results.simulated()
                                    ? " Simulated people cannot confirm it, however well they agree."
                                    : "")));
            if (!published.findings().isEmpty()) {
                parts.add(new Table(
                        List.of("Index", "Published", "Published p", ours, "p"),
                        Set.of(),
                        published.findings().stream().map(this::row).toList()));
            }
        });
        List<List<String>> rows = new ArrayList<>();
        for (PlannedTest test : results.protocol().analysis().tests()) {
            List<TestOutcome> own = results.outcomes().stream()
                    .filter(outcome -> outcome.test().equals(test))
                    .toList();
            test.published()
                    .or(() -> means(test))
                    .ifPresent(text -> rows.add(List.of(
                            text
                                    + (test.published().isPresent()
                                            ? means(test)
                                                    .map(means -> " " + means)
                                                    .orElse("")
                                            : ""),
                            own.stream()
                                    .map(outcome -> String.join(" ", ResultSentences.of(outcome)))
                                    .collect(Collectors.joining("\n")))));
        }
        if (!rows.isEmpty()) {
            parts.add(new Table(List.of("Published", ours), Set.of(), rows));
        }
        return parts;
    }

    private static Optional<String> means(PlannedTest test) {
        return test.asked() instanceof StatisticalQuestion.Compare compare
                        && !compare.publishedMeans().isEmpty()
                ? Optional.of("Means of " + compare.indices().get(0) + ": "
                        + compare.publishedMeans().entrySet().stream()
                                .map(mean -> mean.getKey() + " "
                                        + Words.exact(mean.getValue()).replace('-', '−'))
                                .collect(Collectors.joining("; "))
                        + ".")
                : Optional.empty();
    }

    private List<String> row(PublishedResults.Finding finding) {
        Optional<TestRow> ours = results.outcomes().stream()
                .filter(outcome -> outcome.detail() instanceof OutcomeDetail.Levels)
                .flatMap(outcome -> Stream.concat(Stream.of(outcome.main()), outcome.rows(TestRow.Role.PAIR).stream()))
                .filter(row -> row.head().index().equals(finding.index())
                        && row.head().factor().equals(finding.factor())
                        && row.head().within().equals(BlockFilter.of(finding.within()))
                        && List.of(row.head().a(), row.head().b()).contains(finding.level())
                        && row.estimate().isPresent())
                .findFirst();
        return List.of(
                finding.index()
                        + finding.within().values().stream()
                                .map(level -> ", " + level)
                                .collect(Collectors.joining()),
                finding.level() + (finding.higher() ? " higher" : " lower"),
                NumberFormats.publishedP(finding.p()),
                ours.map(row -> direction(row, finding.level())).orElse("not tested"),
                ours.map(row -> NumberFormats.p(row.reportedP().orElseThrow())).orElse(Table.NONE));
    }

    private static String direction(TestRow row, String level) {
        boolean first = level.equals(row.head().a());
        return !row.isSignificant()
                ? "no clear difference"
                : level
                        + (row.isPositive() == first ? " higher" : " lower")
                        + (row.head().role() == TestRow.Role.PAIR
                                ? " than "
                                        + (first ? row.head().b() : row.head().a())
                                : "");
    }
}
