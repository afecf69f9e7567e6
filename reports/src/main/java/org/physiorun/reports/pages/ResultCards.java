package org.physiorun.reports.pages;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.physiorun.analysis.group.Robustness;
import org.physiorun.analysis.group.StudyResults;
import org.physiorun.analysis.group.cohort.Exclusion;
import org.physiorun.analysis.group.questions.OutcomeDetail;
import org.physiorun.analysis.group.questions.TestOutcome;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.protocols.support.Words;
import org.physiorun.reports.figures.Figure;
import org.physiorun.reports.figures.OutcomeFigures;
import org.physiorun.reports.figures.RobustnessFigure;
import org.physiorun.reports.sentences.LevelSentences;
import org.physiorun.reports.sentences.ResultSentences;

/** Each outcome in words, with its figure. The paper has room for only a few figures, and the supplement takes the rest. */
final class ResultCards {
    private static final int MOST_WITH_FIGURES = 4;

    private final StudyResults results;
    private final List<TestOutcome> outcomes;
    private final Set<String> explained = new HashSet<>();

    ResultCards(StudyResults results) {
        this.results = results;
        this.outcomes = results.outcomes();
    }

    static Figure named(TestOutcome outcome, Figure figure) {
        return new Figure(figure.name() + "-" + ResultSentences.topic(outcome), figure.caption(), figure.drawing());
    }

    private static List<Figure> figures(TestOutcome outcome) {
        return OutcomeFigures.of(outcome).stream()
                .map(figure -> named(outcome, figure))
                .toList();
    }

    List<PagePart> main() {
        if (outcomes.isEmpty()) {
            return List.of(
                    new PagePart.Text("", "The protocol plans no test. Each person's values are in the supplement."));
        }
        TestOutcome main = outcomes.get(0);
        List<PagePart> parts = new ArrayList<>();
        main.test().question().ifPresent(question -> parts.add(new PagePart.Heading(question)));
        parts.add(new PagePart.Card(
                "Main result: " + ResultSentences.topic(main),
                true,
                texts(main, results.robustness()),
                Stream.concat(figures(main).stream(), results.robustness().map(RobustnessFigure::of).stream())
                        .toList()));
        return parts;
    }

    List<PagePart> further() {
        List<PagePart> parts = new ArrayList<>();
        for (int i = 1; i < outcomes.size(); i++) {
            TestOutcome outcome = outcomes.get(i);
            if (i == 1
                    || !outcomes.get(i - 1)
                            .test()
                            .question()
                            .equals(outcome.test().question())) {
                outcome.test().question().ifPresent(question -> parts.add(new PagePart.Heading(question)));
            }
            parts.add(new PagePart.Card(
                    ResultSentences.capital(ResultSentences.topic(outcome)),
                    false,
                    texts(outcome, Optional.empty()),
                    i <= MOST_WITH_FIGURES ? figures(outcome) : List.of()));
        }
        return parts;
    }

    List<PagePart> supplement() {
        List<Figure> figures = outcomes.stream()
                .skip(MOST_WITH_FIGURES + 1)
                .flatMap(outcome -> figures(outcome).stream()
                        .map(figure -> new Figure(
                                figure.name(),
                                ResultSentences.capital(ResultSentences.topic(outcome)) + ". " + figure.caption(),
                                figure.drawing())))
                .toList();
        return figures.isEmpty() ? List.of() : List.of(new PagePart.Figures(figures));
    }

    /** An index is explained, and the notes on its values are given, where it first comes. */
    private List<PagePart.Text> texts(TestOutcome outcome, Optional<Robustness> robustness) {
        List<String> sentences = ResultSentences.of(outcome);
        List<PagePart.Text> texts = new ArrayList<>(List.of(new PagePart.Text("answer", sentences.get(0))));
        if (sentences.size() > 1) {
            texts.add(new PagePart.Text("more", String.join(" ", sentences.subList(1, sentences.size()))));
        }
        robustness.ifPresent(own -> texts.add(new PagePart.Text("more", ResultSentences.of(own))));
        outcome.indices().stream()
                .filter(index -> explained.add(index.name()))
                .forEach(index -> texts.add(
                        PagePart.Text.quiet(ResultSentences.capital(index.label()) + ": " + index.meaning())));
        long leftOut =
                outcome.leftOut().stream().map(Exclusion::subject).distinct().count();
        Stream.of(
                        leftOut == 0
                                ? List.<String>of()
                                : List.of(Words.count(leftOut, "person") + " left out"
                                        + (outcome.detail() instanceof OutcomeDetail.Scatter
                                                ? ", wholly or in part"
                                                : "")
                                        + ": see \"Who was left out\""),
                        LevelSentences.flags(outcome),
                        outcome.cautions())
                .flatMap(List::stream)
                .filter(caution -> !outcome.cautions().contains(caution)
                        || explained.add(
                                outcome.indices().stream().map(Index::name).toList() + caution))
                .forEach(caution -> texts.add(new PagePart.Text("caution", caution + ".")));
        return texts;
    }
}
