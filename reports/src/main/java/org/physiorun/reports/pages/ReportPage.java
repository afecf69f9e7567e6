package org.physiorun.reports.pages;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.physiorun.analysis.group.ParticipantFlow;
import org.physiorun.analysis.group.StudyResults;
import org.physiorun.analysis.group.graphs.Graph;
import org.physiorun.analysis.group.graphs.RunGraphs;
import org.physiorun.analysis.group.questions.OutcomeDetail;
import org.physiorun.analysis.group.questions.TestOutcome;
import org.physiorun.analysis.study.storage.ProgramVersion;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.support.Words;
import org.physiorun.reports.figures.Figure;
import org.physiorun.reports.figures.FlowFigure;
import org.physiorun.reports.figures.GraphFigure;
import org.physiorun.reports.figures.LevelFigures;
import org.physiorun.reports.figures.OutcomeFigures;
import org.physiorun.reports.pages.Document.Section;
import org.physiorun.reports.sentences.CrossingSentences;
import org.physiorun.reports.sentences.MethodsText;
import org.physiorun.reports.sentences.ResultSentences;

/** The report of a whole study: a short paper, and then its supplement. */
public record ReportPage(StudyResults results, RunPlots plots) {

    /** Further ones go into the supplement. */
    private static final int MOST_GRAPHS = 2;

    public Document page() {
        Protocol protocol = results.protocol();
        ResultCards cards = new ResultCards(results);
        QualityTables quality = new QualityTables(results);
        List<Section> sections = Stream.of(
                        new Section("results", "Question and answer", "Answer", cards.main()),
                        new Section("methods", "Methods", "Methods", methods()),
                        new Section(
                                "further",
                                "Further results",
                                "Results",
                                Stream.concat(cards.further().stream(), graphs(0, MOST_GRAPHS).stream())
                                        .toList()),
                        new Section(
                                "published",
                                "Beside the published study",
                                "Published",
                                new PublishedTables(results).parts()),
                        new Section(
                                "supplement",
                                "Supplement",
                                "Supplement",
                                List.of(
                                        PagePart.Text.quiet(
                                                "Further figures, every test, power, data quality, the definition of each index, and each person's values."))),
                        new Section(
                                "figures",
                                "Figures",
                                "",
                                Stream.concat(cards.supplement().stream(), figures().stream())
                                        .toList()),
                        new Section("tests", "Tests and assumptions", "Tests", new TestTables(results).parts()),
                        new Section("boxes", "Box plots", "", boxes()),
                        new Section("power", "Power", "Power", power()),
                        new Section("left-out", "Who was left out", "", quality.leftOut()),
                        new Section("changes", "Changes to the records", "", quality.changes()),
                        new Section("quality", "Data quality", "Data quality", quality.parts()),
                        new Section("indices", "Each index", "", indices()),
                        new Section("people", "Each person", "Each person", people()))
                .filter(section -> !section.parts().isEmpty())
                .toList();
        return new Document(
                protocol.title(),
                protocol.description().orElse(""),
                Words.count(results.people(), "person"),
                Stream.concat(
                                Stream.of("Simulated data. " + ResultSentences.SIMULATED)
                                        .filter(text -> results.simulated()),
                                results.warnings().stream())
                        .toList(),
                sections,
                footer(results));
    }

    static String footer(StudyResults results) {
        return "Made by physiorun " + ProgramVersion.NUMBER + ". Protocol "
                + results.protocol().name() + ", SHA-256 "
                + results.protocolFile().sha256() + ".";
    }

    private List<PagePart> graphs(int skipped, int most) {
        List<Figure> figures = results.graphs().stream()
                .filter(graph -> !graph.isEmpty())
                .skip(skipped)
                .limit(most)
                .map(GraphFigure::of)
                .toList();
        return figures.isEmpty() ? List.of() : List.of(new PagePart.Figures(figures));
    }

    private List<PagePart> figures() {
        List<PagePart> parts = new ArrayList<>(graphs(MOST_GRAPHS, Integer.MAX_VALUE));
        results.graphs().stream()
                .filter(Graph::isEmpty)
                .forEach(graph -> parts.add(
                        PagePart.Text.quiet("There is nothing to draw for this figure: " + graph.title() + ".")));
        RunGraphs graphs = new RunGraphs(results.protocol(), results.example());
        List<Graph> examples = graphs.examples();
        if (!examples.isEmpty()) {
            parts.add(new PagePart.Heading("One person as an example: "
                    + results.example().run().subject().id()));
            parts.add(
                    new PagePart.Figures(examples.stream().map(GraphFigure::of).toList()));
        }
        if (!graphs.missingExamples().isEmpty()) {
            parts.add(PagePart.Text.quiet("Not drawn, as the signal is missing or the blocks are too short: "
                    + Words.list(graphs.missingExamples()) + "."));
        }
        return parts;
    }

    private List<PagePart> boxes() {
        Map<String, Figure> figures = new LinkedHashMap<>();
        for (TestOutcome outcome : results.outcomes()) {
            if (outcome.detail() instanceof OutcomeDetail.Levels levels && OutcomeFigures.hasValues(levels.samples())) {
                figures.computeIfAbsent(
                        ResultSentences.topic(outcome),
                        topic -> ResultCards.named(
                                outcome,
                                LevelFigures.boxes(
                                        outcome.indices().get(0),
                                        outcome.main().head().factor(),
                                        levels.samples(),
                                        ResultSentences.capital(topic) + ".")));
            }
        }
        return figures.isEmpty()
                ? List.of()
                : List.of(
                        PagePart.Text.quiet(
                                "Median and quartiles. A whisker ends at the last value within 1.5 boxes; any beyond is a dot."),
                        new PagePart.Figures(List.copyOf(figures.values())));
    }

    private List<PagePart> power() {
        Map<String, Figure> figures = new LinkedHashMap<>();
        for (TestOutcome outcome : results.outcomes()) {
            if (outcome.detail() instanceof OutcomeDetail.Levels levels) {
                levels.power()
                        .ifPresent(power -> figures.computeIfAbsent(
                                ResultSentences.topic(outcome),
                                topic -> ResultCards.named(
                                        outcome,
                                        OutcomeFigures.power(
                                                List.of(power),
                                                ResultSentences.capital(topic) + ": "
                                                        + CrossingSentences.power(power, 10)))));
            }
        }
        return figures.isEmpty()
                ? List.of()
                : List.of(
                        PagePart.Text.quiet(
                                "For planning another study: how often its paired t test would be significant, were the true effect the one seen here. That effect is itself uncertain, and a significant one from few people is likely too large."
                                        + " The line is by the noncentral t."
                                        + (results.outcomes().stream()
                                                        .flatMap(outcome -> outcome.powers().values().stream())
                                                        .anyMatch(power -> power.fairDraws()
                                                                        .times()
                                                                        .length
                                                                > 0)
                                                ? " Each dot is from 10,000 random draws of at most half of these people."
                                                : "")),
                        new PagePart.Figures(List.copyOf(figures.values())));
    }

    private List<PagePart> people() {

        return Stream.concat(
                        Stream.<PagePart>of(PagePart.Text.quiet(
                                "A value in brackets is not in the tests. All values are in indices.csv, and each person has a page of their own"
                                        + (plots.areInReport() ? "" : ", with their plots,")
                                        + " in the folder \"people\".")),
                        results.runs().stream().map(run -> new RunSection(results, run).fold(plots)))
                .toList();
    }

    private List<PagePart> methods() {
        List<PagePart> parts = new ArrayList<>(List.of(PagePart.Text.quiet("Written from the runs' own records, after "
                + MethodsText.GRAPH + ". The marked blanks are for what only you know.")));
        new MethodsText(results)
                .paragraphs()
                .forEach((heading, text) ->
                        parts.addAll(List.of(new PagePart.Heading(heading), new PagePart.Text("blanks", text))));
        ParticipantFlow flow = results.flow();
        if (flow.arms().size() > 1 || flow.analysed() < flow.enrolled()) {
            parts.add(3, new PagePart.Figures(List.of(FlowFigure.of(flow))));
        }
        return parts;
    }

    private List<PagePart> indices() {
        Map<String, String> terms = new LinkedHashMap<>();
        results.indices()
                .forEach(index -> terms.put(
                        ResultSentences.capital(index.axis()) + ": " + index.name(),
                        index.meaning() + " "
                                + index.method(results.protocol().analysis().settings()) + " Source: " + index.source()
                                + "."));
        return terms.isEmpty() ? List.of() : List.of(new PagePart.Terms(terms));
    }
}
