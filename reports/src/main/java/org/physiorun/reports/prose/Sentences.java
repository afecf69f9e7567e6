package org.physiorun.reports.prose;

import java.util.List;
import java.util.stream.Collectors;
import org.physiorun.analysis.index.Index;
import org.physiorun.analysis.outcomes.Detail;
import org.physiorun.analysis.outcomes.Outcome;
import org.physiorun.analysis.outcomes.Row;
import org.physiorun.protocols.model.Inquiry;
import org.physiorun.protocols.model.Scope;
import org.physiorun.protocols.text.Words;

/** What an outcome says, in words. A difference that is not significant is never called absent. */
public final class Sentences {
    public static final String SIMULATED =
            "These people are simulated. The results show that the software works, and say nothing about real bodies.";

    private Sentences() {}

    /** The answer, with direction, size, interval and p, and then what goes with it. */
    public static List<String> of(Outcome outcome) {
        Detail detail = outcome.detail();
        if (detail instanceof Detail.Levels levels) {
            return LevelSentences.levels(outcome, levels);
        }
        if (outcome.rows(Row.Role.PLANNED).stream().allMatch(row -> row.reason().isPresent())
                && !(detail instanceof Detail.Ease)) {
            return List.of(capital(topic(outcome)) + " could not be worked out: " + why(outcome.main()) + ".");
        }
        if (detail instanceof Detail.Cells) {
            return LevelSentences.cells(outcome);
        } else if (detail instanceof Detail.Ease ease) {
            return LevelSentences.ease(outcome, ease);
        } else if (detail instanceof Detail.Bests bests) {
            return LevelSentences.bests(outcome, bests);
        } else if (detail instanceof Detail.Described) {
            return IndexSentences.description(outcome);
        } else if (detail instanceof Detail.Scatter) {
            return IndexSentences.cases(outcome);
        } else if (detail instanceof Detail.EachPerson) {
            return IndexSentences.eachPerson(outcome);
        } else if (detail instanceof Detail.Rocs) {
            return IndexSentences.detection(outcome);
        }
        return IndexSentences.tally(outcome);
    }

    public static String answer(Outcome outcome) {
        return of(outcome).get(0);
    }

    /** A few words to head it with. */
    public static String topic(Outcome outcome) {
        String indices = Words.list(outcome.indices().stream().map(Index::name).toList());
        Inquiry inquiry = outcome.test().inquiry();
        Row.Head head = outcome.main().head();
        String what;
        if (inquiry instanceof Inquiry.Cross cross) {
            what = indices + " by " + cross.first() + " and " + cross.second();
        } else if (inquiry instanceof Inquiry.Ease ease) {
            what = ease.factor() + "'s effect on " + indices + ", across " + ease.across();
        } else if (inquiry instanceof Inquiry.Best best) {
            what = "the " + best.factor() + " with the " + (best.highest() ? "highest " : "lowest ") + indices;
        } else if (inquiry instanceof Inquiry.Detect) {
            what = "the detection of stage " + head.a();
        } else if (inquiry instanceof Inquiry.Describe) {
            what = "the mean of " + indices;
        } else if (inquiry instanceof Inquiry.Poll) {
            what = "the answers";
        } else if (inquiry instanceof Inquiry.Count count) {
            what = indices + " reaching " + Words.exact(count.atLeast());
        } else if (inquiry instanceof Inquiry.Track) {
            what = "the correlation of " + indices + " over epochs" + (head.a().isEmpty() ? "" : " of the " + head.a());
        } else if (outcome.detail() instanceof Detail.Scatter) {
            what = (inquiry instanceof Inquiry.Agree ? "the agreement of " : "the correlation of ") + indices;
        } else {
            what = indices + " by " + head.factor();
        }
        return what + setting(head.within());
    }

    /** A test's reason, and the first person's where nobody is left. */
    static String why(Row row) {
        return row.n() == 0 && !row.leftOut().isEmpty()
                ? "nobody has what it takes (" + row.leftOut().get(0).subject().id() + ": "
                        + row.leftOut().get(0).reason() + ")"
                : row.reason().orElseThrow().replaceFirst("^needs", "the test needs");
    }

    /** What a count or a mean is of. */
    public static String tallied(Outcome outcome, Row row) {
        return outcome.indices().isEmpty()
                ? row.head().index()
                        + (row.head().a().isEmpty() ? "" : ": " + row.head().a())
                : row.head().a().isEmpty() ? "everyone" : row.head().a();
    }

    /** Empty, or as in ", with posture seated". */
    public static String setting(Scope scope) {
        return scope.levels().entrySet().stream()
                .map(level -> ", with " + level.getKey() + " "
                        + (level.getValue().size() > 3
                                ? level.getValue().get(0) + " … "
                                        + level.getValue().get(level.getValue().size() - 1)
                                : String.join(" or ", level.getValue())))
                .collect(Collectors.joining());
    }

    /** An index's own name keeps its small letter. */
    public static String capital(String text) {
        return text.isEmpty() || text.matches("(?s)[a-z]+([_(]| by | reaching ).*")
                ? text
                : Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }
}
