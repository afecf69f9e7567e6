package org.physiorun.analysis.results;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.index.Index;
import org.physiorun.analysis.index.Indices;
import org.physiorun.analysis.stats.Holm;
import org.physiorun.analysis.stats.PairedT;
import org.physiorun.analysis.study.Subject;
import org.physiorun.protocols.model.Comparison;
import org.physiorun.protocols.model.Design;

/** Carries out a protocol's planned tests. People are paired by ID; several blocks at one level are averaged. */
record Comparisons(Design design, List<Score> scores) {
    /** A person's value at one level: the mean of its blocks, or why there is none. */
    private record Level(List<Score> counted, Optional<String> lack) {
        double mean() {
            return counted.stream()
                    .mapToDouble(score -> score.result().number().orElseThrow())
                    .average()
                    .orElseThrow();
        }
    }

    List<Contrast> of(Comparison comparison) {
        return comparison.indices().stream()
                .flatMap(index -> design.settings(comparison).stream()
                        .flatMap(setting -> pairsOfLevels(Indices.named(index), comparison.factor(), setting).stream()))
                .toList();
    }

    private List<Contrast> pairsOfLevels(Index index, String factor, Map<String, String> within) {
        List<String> present = design.where(within).levels(factor);
        List<String> levels =
                design.levels(factor).stream().filter(present::contains).toList();
        List<Contrast> contrasts = new ArrayList<>();
        for (int i = 0; i < levels.size(); i++) {
            for (int j = i + 1; j < levels.size(); j++) {
                contrasts.add(contrast(index, factor, within, levels.get(i), levels.get(j)));
            }
        }
        if (contrasts.size() == 1) {
            return contrasts;
        }
        double[] adjusted = Holm.adjust(contrasts.stream()
                .flatMap(contrast -> contrast.test().stream())
                .mapToDouble(PairedT::p)
                .toArray());
        List<Contrast> corrected = new ArrayList<>();
        int next = 0;
        for (Contrast contrast : contrasts) {
            corrected.add(contrast.test().isPresent() ? contrast.adjusted(adjusted[next++]) : contrast);
        }
        return corrected;
    }

    private Contrast contrast(Index index, String factor, Map<String, String> within, String a, String b) {
        Map<String, List<Score>> people = scores.stream()
                .filter(score -> score.index().name().equals(index.name())
                        && score.block().condition().entrySet().containsAll(within.entrySet()))
                .collect(Collectors.groupingBy(
                        score -> score.run().subject().key(), LinkedHashMap::new, Collectors.toList()));
        List<Contrast.Pair> pairs = new ArrayList<>();
        List<Contrast.LeftOut> leftOut = new ArrayList<>();
        List<Score> counted = new ArrayList<>();
        for (List<Score> own : people.values()) {
            Subject subject = own.get(0).run().subject();
            Level atA = level(own, factor, a);
            Level atB = level(own, factor, b);
            Optional<String> lack = atA.lack.or(atB::lack);
            if (lack.isPresent()) {
                leftOut.add(new Contrast.LeftOut(subject, lack.get()));
            } else {
                pairs.add(new Contrast.Pair(subject, atA.mean(), atB.mean()));
                counted.addAll(atA.counted);
                counted.addAll(atB.counted);
            }
        }
        return new Contrast(
                index,
                factor,
                within,
                a,
                b,
                pairs,
                leftOut,
                OptionalDouble.empty(),
                Stream.concat(unequal(counted).stream(), cautions(counted).stream())
                        .toList());
    }

    /** A mean over only some of a level's blocks would not be the quantity that the others have. */
    private static Level level(List<Score> own, String factor, String level) {
        Map<String, List<Score>> byBlock = own.stream()
                .filter(score -> level.equals(score.block().condition().get(factor)))
                .collect(Collectors.groupingBy(score -> score.block().id(), LinkedHashMap::new, Collectors.toList()));
        return new Level(
                byBlock.values().stream()
                        .flatMap(List::stream)
                        .filter(Score::included)
                        .toList(),
                byBlock.values().stream()
                        .filter(takes -> takes.stream().noneMatch(Score::included))
                        .map(takes -> takes.get(takes.size() - 1))
                        .map(score -> score.block().id() + ": " + score.lack())
                        .findFirst());
    }

    /** Most indices of variability grow with the length of the block. */
    private static Optional<String> unequal(List<Score> counted) {
        DoubleSummaryStatistics lengths = counted.stream()
                .collect(Collectors.groupingBy(
                        score -> score.block().id(),
                        Collectors.averagingDouble(
                                score -> score.run().activeSeconds(score.block().id()))))
                .values()
                .stream()
                .mapToDouble(seconds -> seconds)
                .summaryStatistics();
        return lengths.getMax() > 1.2 * lengths.getMin()
                ? Optional.of("The blocks compared last from " + Math.round(lengths.getMin()) + " to "
                        + Math.round(lengths.getMax()) + " s, and many indices depend on a block's length")
                : Optional.empty();
    }

    /** Notes that differ only in their figures are one caution, shown by its first case. */
    private static List<String> cautions(List<Score> counted) {
        Map<String, List<String>> kinds = counted.stream()
                .flatMap(score -> score.result().notes().stream())
                .collect(Collectors.groupingBy(
                        note -> note.replaceAll("[\\d.]+|s\\b", ""), LinkedHashMap::new, Collectors.toList()));
        return kinds.values().stream()
                .map(notes ->
                        notes.size() + " of the " + counted.size() + " values " + (notes.size() == 1 ? "has" : "have")
                                + (new HashSet<>(notes).size() == 1 ? " the note " : " a note such as ") + "\""
                                + notes.get(0) + "\"")
                .toList();
    }
}
