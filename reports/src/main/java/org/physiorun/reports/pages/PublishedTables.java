package org.physiorun.reports.pages;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.physiorun.analysis.group.StudyResults;
import org.physiorun.analysis.group.Verdict;
import org.physiorun.analysis.group.questions.OutcomeDetail;
import org.physiorun.analysis.group.questions.TestOutcome;
import org.physiorun.analysis.group.questions.TestRow;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.stats.Procedure;
import org.physiorun.protocols.model.analysis.PlannedTest;
import org.physiorun.protocols.model.analysis.PublishedResults.Claim;
import org.physiorun.protocols.support.Words;
import org.physiorun.reports.sentences.NumberFormats;
import org.physiorun.reports.sentences.ResultSentences;
import org.physiorun.reports.sentences.TestStatisticsText;

/** What the original study found, beside what this one did, with a verdict on each. */
record PublishedTables(StudyResults results) {
    private static final String RULES =
            "A difference is reproduced if it is significant here, in the same direction. If it is not significant, it is not reproduced only where this study had 80 % power for the published effect, or "
                    + Verdict.ENOUGH_TIMES
                    + " times the people. A value is reproduced if it lies in this study's 95 % interval, widened for the original's own chance, which the brackets give. A value, or the lack of a difference, counts as reproduced only with at least the original's number of people ("
                    + Verdict.UNSTATED_PEOPLE + " where it gives none), and shows no more than the original did.";

    List<PagePart> parts() {
        List<PagePart> parts = new ArrayList<>();
        results.protocol()
                .published()
                .ifPresent(published -> parts.add(new PagePart.Text(
                        "",
                        published.source()
                                + (published.participants().isPresent()
                                        ? " ("
                                                + Words.count(
                                                        published.participants().getAsInt(), "person") + ")."
                                        : ".")
                                + (results.simulated()
                                        ? " Simulated people cannot confirm it, however well they agree."
                                        : ""))));
        String ours = results.simulated() ? "This simulation" : "This study";
        List<Verdict> verdicts = results.verdicts();
        if (!verdicts.isEmpty()) {
            parts.add(new Table(
                    List.of("Of", "Published", ours, results.simulated() ? "Verdict, were it real" : "Verdict"),
                    Set.of(),
                    verdicts.stream().map(PublishedTables::row).toList()));
            parts.add(PagePart.Text.quiet(RULES));
        }
        for (PlannedTest test : results.protocol().analysis().tests()) {
            test.published()
                    .ifPresent(text -> parts.add(new PagePart.Text(
                            "note",
                            test.question().map(question -> question + " ").orElse("") + "Published: " + text.strip()
                                    + (verdicts.stream()
                                                    .anyMatch(verdict -> verdict.outcome()
                                                            .test()
                                                            .equals(test))
                                            ? ""
                                            : " (No verdict: the protocol lists no claims under \"found\".)"))));
        }
        return parts;
    }

    private static List<String> row(Verdict verdict) {
        Claim claim = verdict.claim();
        TestOutcome outcome = verdict.outcome();
        String published = switch (claim.kind()) {
            case HIGHER -> claim.of() + " higher";
            case LOWER -> claim.of() + " lower";
            case DIFFERENCE -> "a difference";
            case NO_DIFFERENCE -> "no difference";
            case VALUE ->
                (claim.of().isEmpty() ? "" : claim.of() + ": ")
                        + measure(verdict)
                                .replace("%s", Words.exact(claim.value()).replace('-', '−'));
        };
        return List.of(
                ResultSentences.capital(ResultSentences.topic(outcome))
                        + (outcome.detail() instanceof OutcomeDetail.Rocs
                                ? ", by " + Indices.named(verdict.index()).label()
                                : outcome.indices().isEmpty() ? ": " + verdict.index() : ""),
                published
                        + (claim.kind() != Claim.Kind.VALUE && claim.value() > 0
                                ? ", p = " + NumberFormats.publishedP(claim.value())
                                : ""),
                verdict.ours()
                        .map(own -> measure(verdict).replace("%s", TestTables.figure(own)))
                        .or(() ->
                                verdict.row().filter(row -> row.p().isPresent()).map(row -> difference(verdict, row)))
                        .orElse("could not be worked out"),
                switch (verdict.finding()) {
                    case REPRODUCED -> "reproduced";
                    case NOT_REPRODUCED -> "not reproduced";
                    case TOO_FEW -> "too few people to say";
                });
    }

    /** What kind of figure a value is, around its place. */
    private static String measure(Verdict verdict) {
        TestOutcome outcome = verdict.outcome();
        return switch (verdict.row().map(TestRow::procedure).orElse(Procedure.MEAN)) {
            case PROPORTION -> "%s of the " + (outcome.detail() instanceof OutcomeDetail.Scatter ? "cases" : "people");
            case PEARSON -> "r = %s";
            case ONE_SAMPLE_T -> "AUC %s";
            default ->
                "mean %s"
                        + (outcome.indices().isEmpty() || outcome.detail() instanceof OutcomeDetail.Rocs
                                ? ""
                                : " " + outcome.indices().get(0).unit());
        };
    }

    private static String difference(Verdict verdict, TestRow row) {
        Claim.Kind kind = verdict.claim().kind();
        return (!row.isSignificant()
                        ? "no clear difference"
                        : kind == Claim.Kind.HIGHER || kind == Claim.Kind.LOWER
                                ? Verdict.extreme(verdict.outcome(), row, kind == Claim.Kind.HIGHER)
                                        + (kind == Claim.Kind.HIGHER ? " higher" : " lower")
                                : "a difference")
                + ", " + TestStatisticsText.p(row) + (verdict.outcome().pairingIsIgnored() ? " (paired)" : "")
                + (row.isSignificant() && verdict.finding() == Verdict.Finding.TOO_FEW
                        ? ", but no pair with " + verdict.claim().of() + " differs"
                        : "");
    }
}
