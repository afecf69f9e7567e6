package org.physiorun.reports.sentences;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.physiorun.analysis.group.Robustness;
import org.physiorun.analysis.group.questions.OutcomeDetail;
import org.physiorun.analysis.group.questions.TestOutcome;
import org.physiorun.analysis.group.questions.TestRow;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.protocols.model.analysis.BlockFilter;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.support.TypeSwitch;
import org.physiorun.protocols.support.Words;

/** What an outcome says, in words. A difference that is not significant is never called absent. */
public final class ResultSentences {
    public static final String SIMULATED =
            "These people are simulated. The results show that the software works, and say nothing about real bodies.";

    private ResultSentences() {}

    /** The answer, with direction, size, interval and p, and then what goes with it. */
    public static List<String> of(TestOutcome outcome) {
        OutcomeDetail detail = outcome.detail();
        boolean explainsItself = detail instanceof OutcomeDetail.Levels || detail instanceof OutcomeDetail.Ease;
        if (!explainsItself
                && outcome.rows(TestRow.Role.PLANNED).stream()
                        .allMatch(row -> row.reason().isPresent())) {
            return List.of(capital(topic(outcome)) + " could not be worked out: " + why(outcome.main()) + ".");
        }
        return new TypeSwitch<OutcomeDetail, List<String>>(OutcomeDetail.class, detail)
                .when(OutcomeDetail.Levels.class, levels -> LevelSentences.levels(outcome, levels))
                .when(OutcomeDetail.Cells.class, cells -> CrossingSentences.cells(outcome, cells))
                .when(OutcomeDetail.Ease.class, ease -> CrossingSentences.ease(outcome, ease))
                .when(OutcomeDetail.BestLevels.class, bests -> LevelSentences.bests(outcome, bests))
                .when(OutcomeDetail.Described.class, described -> IndexSentences.description(outcome))
                .when(OutcomeDetail.Scatter.class, scatter -> IndexSentences.cases(outcome))
                .when(OutcomeDetail.EachPerson.class, each -> IndexSentences.eachPerson(outcome))
                .when(OutcomeDetail.Rocs.class, rocs -> IndexSentences.detection(outcome))
                .when(OutcomeDetail.Counts.class, tally -> IndexSentences.tally(outcome))
                .result();
    }

    /** Whether the main answer survives other choices. */
    public static String of(Robustness robustness) {
        List<String> choices = robustness.dissenting(robustness.choices());
        List<String> people = robustness.dissenting(robustness.eachLeftOut());
        List<String> same = new ArrayList<>(robustness.choices().keySet());
        same.removeAll(choices);
        if (people.isEmpty() && !robustness.eachLeftOut().isEmpty()) {
            same.add("any one person left out");
        }
        List<String> other = new ArrayList<>(choices);
        if (!people.isEmpty()) {
            other.add(
                    people.size() > 3
                            ? "any of " + people.size() + " people left out"
                            : String.join(" or ", people) + " left out");
        }
        return ((other.isEmpty() ? "" : "The answer changes with these choices: " + String.join("; ", other) + ". ")
                        + (same.isEmpty()
                                ? ""
                                : (other.isEmpty() ? "The answer" : "It") + " is the same with these choices: "
                                        + String.join("; ", same) + "."))
                .strip();
    }

    public static String answer(TestOutcome outcome) {
        return of(outcome).get(0);
    }

    /** A few words to head it with. */
    public static String topic(TestOutcome outcome) {
        String indices = Words.list(outcome.indices().stream().map(Index::label).toList());
        TestRow.Head head = outcome.main().head();
        String byFactor = indices + " by "
                + (outcome.test().asked() instanceof StatisticalQuestion.Split
                        ? Indices.named(head.factor()).label()
                        : head.factor());
        return new TypeSwitch<StatisticalQuestion, String>(
                                StatisticalQuestion.class, outcome.test().asked())
                        .when(
                                StatisticalQuestion.Compare.class,
                                compare -> (compare.equivalentWithin().isPresent() ? "equivalence of " : "") + byFactor)
                        .when(StatisticalQuestion.Split.class, split -> byFactor)
                        .when(StatisticalQuestion.Slopes.class, slopes -> byFactor)
                        .when(
                                StatisticalQuestion.Cross.class,
                                cross -> indices + " by " + cross.first() + " and " + cross.second())
                        .when(
                                StatisticalQuestion.Ease.class,
                                ease -> ease.factor() + "'s effect on " + indices + ", across " + ease.across())
                        .when(
                                StatisticalQuestion.Best.class,
                                best -> "the " + best.factor() + " with the "
                                        + (best.highest() ? "highest " : "lowest ") + indices)
                        .when(StatisticalQuestion.Detect.class, detect -> "the detection of stage " + head.a())
                        .when(StatisticalQuestion.Describe.class, describe -> "the mean of " + indices)
                        .when(StatisticalQuestion.Poll.class, poll -> "the answers")
                        .when(
                                StatisticalQuestion.Count.class,
                                count -> indices + " reaching " + Words.exact(count.atLeast()))
                        .when(
                                StatisticalQuestion.Track.class,
                                track -> "the correlation of " + indices + " over epochs"
                                        + (head.a().isEmpty() ? "" : " of the " + head.a()))
                        .when(StatisticalQuestion.Agree.class, agree -> "the agreement of " + indices)
                        .when(StatisticalQuestion.Correlate.class, correlate -> "the correlation of " + indices)
                        .result()
                + (outcome.indices().isEmpty() ? "" : setting(head.within()));
    }

    /** A test's reason, and the first person's where nobody is left. */
    static String why(TestRow row) {
        return row.n() == 0 && !row.leftOut().isEmpty()
                ? "nobody has what it takes (" + row.leftOut().get(0).subject().id() + ": "
                        + row.leftOut().get(0).reason() + ")"
                : row.reason().orElseThrow().replaceFirst("^needs", "the test needs");
    }

    /** What a count or a mean is of. */
    public static String tallied(TestOutcome outcome, TestRow row) {
        return outcome.indices().isEmpty()
                ? row.head().index()
                        + setting(row.head().within())
                        + (row.head().a().isEmpty() ? "" : ": " + row.head().a())
                : row.head().a().isEmpty() ? "everyone" : row.head().a();
    }

    /** Empty, or as in ", with posture seated". */
    public static String setting(BlockFilter filter) {
        return filter.levels().entrySet().stream()
                .map(level -> level.getKey() + " "
                        + (level.getValue().size() > 3
                                ? level.getValue().get(0) + " … "
                                        + level.getValue().get(level.getValue().size() - 1)
                                : String.join(" or ", level.getValue())))
                .collect(Collectors.collectingAndThen(
                        Collectors.joining(" and "), text -> text.isEmpty() ? "" : ", with " + text));
    }

    /** An index's own name keeps its small letter. */
    public static String capital(String text) {
        return text.matches("(?s)([a-z]+[_(]|ln |pNN).*") ? text : Words.capital(text);
    }
}
