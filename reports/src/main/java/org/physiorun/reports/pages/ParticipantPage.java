package org.physiorun.reports.pages;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.group.StudyResults;
import org.physiorun.analysis.group.cohort.ParticipantResults;
import org.physiorun.analysis.group.questions.OutcomeDetail;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.run.BlockValue;
import org.physiorun.analysis.run.RunResults;
import org.physiorun.analysis.stats.Summary;
import org.physiorun.protocols.model.analysis.PublishedResults;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.reports.figures.LevelFigures;
import org.physiorun.reports.pages.Document.Section;
import org.physiorun.reports.sentences.NumberFormats;
import org.physiorun.reports.sentences.ResultSentences;

/** A page for one participant to keep. Of the others it holds only medians and quartiles, and those only of five or more. */
public final class ParticipantPage {
    private static final int FEWEST_IN_A_CLASS = 5;

    private final StudyResults results;
    private final RunPlots plots;
    private final List<Block> blocks;
    private final Map<String, List<Optional<Summary>>> everyone = new HashMap<>();

    public ParticipantPage(StudyResults results, RunPlots plots) {
        this.plots = plots;
        this.results = results;
        this.blocks = results.protocol().blocksAndStages();
        results.indices()
                .forEach(index -> everyone.put(
                        index.name(),
                        blocks.stream()
                                .map(block -> results.cohort()
                                        .summary(block, index.name())
                                        .filter(summary -> summary.n() >= FEWEST_IN_A_CLASS))
                                .toList()));
    }

    /** The class's value of an index in each block, where enough people have one. */
    List<Optional<Summary>> classOf(Index index) {
        return requireNonNull(everyone.get(index.name()));
    }

    public Document of(ParticipantResults participant) {
        List<PagePart> values = new ArrayList<>(List.of(PagePart.Text.quiet(
                "People differ widely, and a value far from the class's is no sign of illness: this is no medical test. A value in brackets was left out of the class's tests. The class is shown where at least "
                        + FEWEST_IN_A_CLASS + " people have a value.")));
        results.indices().forEach(index -> values.add(card(participant, index)));
        bests(participant).forEach(text -> values.add(0, text));
        List<Section> sections = new ArrayList<>(List.of(new Section("values", "Your values", "", values)));
        results.protocol()
                .published()
                .filter(published -> !published.ranges().isEmpty())
                .ifPresent(published -> sections.add(0, ranges(participant, published)));
        for (RunResults run : participant.runs()) {
            RunSection parts = new RunSection(results, run);
            sections.add(new Section(
                    "run-" + sections.size(),
                    "Your curves" + (participant.runs().size() == 1 ? "" : ": " + parts.about()),
                    "",
                    Stream.concat(Stream.of(plots.of(run, true)), parts.notes().stream())
                            .toList()));
        }
        boolean simulated =
                results.simulated() || participant.runs().get(0).run().isSimulated();
        return new Document(
                participant.subject().id() + ": " + results.protocol().title(),
                results.protocol().description().orElse(""),
                "",
                simulated ? List.of("Simulated data. This page says nothing about a real body.") : List.of(),
                sections,
                ReportPage.footer(results));
    }

    private Section ranges(ParticipantResults participant, PublishedResults published) {
        List<List<String>> rows = published.ranges().stream()
                .flatMap(range -> blocks.stream()
                        .filter(block -> block.id().equals(range.block()))
                        .map(block -> {
                            BlockValue value = participant.value(block, range.index());
                            return List.of(
                                    ResultSentences.capital(value.index().axis()),
                                    block.name(),
                                    value.result().number().isPresent() ? RunSection.value(value) : value.lack(),
                                    range.usual());
                        }))
                .toList();
        return new Section(
                "ranges",
                "Beside published ranges",
                "",
                List.of(
                        new PagePart.Text(
                                "banner",
                                "This is no diagnosis. The ranges come from clinics, and depend on age and on how well a test was done. One try in a classroom often falls outside them in a healthy person. If something worries you, ask a doctor."),
                        new Table(List.of("Index", "Block", "Yours", "Published as usual"), Set.of(), rows),
                        PagePart.Text.quiet("Source: " + published.source().strip() + ".")));
    }

    private Stream<PagePart.Text> bests(ParticipantResults participant) {
        return results.outcomes().stream()
                .flatMap(outcome -> outcome.detail() instanceof OutcomeDetail.BestLevels bests
                        ? Stream.ofNullable(bests.best().get(participant.subject()))
                                .map(level -> new PagePart.Text(
                                        "answer", "For you, " + ResultSentences.topic(outcome) + " was " + level + "."))
                        : Stream.empty());
    }

    private PagePart card(ParticipantResults participant, Index index) {
        List<BlockValue> own = blocks.stream()
                .map(block -> participant.value(block, index.name()))
                .toList();
        List<Optional<Summary>> summaries = classOf(index);
        int[] shown = IntStream.range(0, own.size())
                .filter(i -> own.get(i).result().number().isPresent())
                .toArray();
        List<PagePart.Text> texts = new ArrayList<>(List.of(new PagePart.Text("", index.meaning())));
        Arrays.stream(shown)
                .forEach(i -> texts.add(new PagePart.Text(
                        "note",
                        blocks.get(i).name() + ": " + RunSection.value(own.get(i))
                                + (index.unit().equals("ratio") ? "" : " " + index.unit())
                                + summaries
                                        .get(i)
                                        .map(summary -> "; the class's median is "
                                                + NumberFormats.rounded(
                                                        summary.box().median()))
                                        .orElse("")
                                + ".")));
        if (shown.length == 0) {
            texts.add(new PagePart.Text(
                    "caution", "You have no value: " + own.get(0).lack() + "."));
        }
        return new PagePart.Card(
                ResultSentences.capital(index.label()),
                false,
                texts,
                shown.length == 0
                        ? List.of()
                        : List.of(LevelFigures.against(
                                index,
                                Arrays.stream(shown)
                                        .mapToObj(i -> blocks.get(i).name())
                                        .toList(),
                                Arrays.stream(shown)
                                        .mapToDouble(i ->
                                                own.get(i).result().number().orElseThrow())
                                        .toArray(),
                                Arrays.stream(shown).mapToObj(summaries::get).toList())));
    }
}
