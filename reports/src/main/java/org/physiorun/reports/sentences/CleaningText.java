package org.physiorun.reports.sentences;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.physiorun.analysis.indices.core.Usability;
import org.physiorun.analysis.run.BlockTraces;
import org.physiorun.analysis.run.BlockValue;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Words;

/** The paragraph of the Methods on how beats and breaths were found, and what was left out. */
record CleaningText(MethodsText methods) {
    private static final int MOST_REASONS = 4;

    String paragraph() {
        Set<Channel> detected = methods.quality()
                .filter(own -> own.rateHz().isPresent())
                .map(BlockTraces.Quality::channel)
                .collect(Collectors.toSet());
        DoubleSummaryStatistics corrected = methods.quality()
                .filter(own -> own.channel() == Channel.ECG || own.channel() == Channel.PULSE)
                .mapToDouble(own -> 100 * own.corrected())
                .summaryStatistics();

        return (detected.contains(Channel.ECG)
                        ? "R peaks were found on the envelope of a zero-phase band-pass with locally adaptive thresholds, and timed finer than a sample. "
                        : "")
                + (detected.contains(Channel.PULSE)
                        ? "In the pulse wave, beats were the a-waves of its second derivative. "
                        : "")
                + (detected.contains(Channel.RESPIRATION)
                        ? "Breaths were found from the troughs and peaks of the respiration. "
                        : "")
                + (corrected.getCount() == 0
                        ? ""
                        : methods.plan().correction()
                                ? "Missed, extra, ectopic and misplaced beats were corrected after Lipponen and Tarvainen, \"A robust algorithm for heart rate variability time series artefact correction using novel beat classification\" (2019), with these departures: the threshold was held between 5 and 40 % of the RR interval; missed and extra beats were judged against their two neighbours, and not the median; "
                                        + (detected.contains(Channel.ECG)
                                                ? "a beat of another shape counted as ectopic when only a little early; "
                                                : "")
                                        + "and distance from the median alone corrected nothing. Intervals that could not be corrected counted only for the mean heart rate. "
                                        + (corrected.getMax() == 0
                                                ? "No interval needed correction"
                                                : "Correction concerned " + Words.number(corrected.getAverage(), 2)
                                                        + " % of a block's intervals on average, and at most "
                                                        + Words.number(corrected.getMax(), 1) + " %")
                                        + "; a block with over "
                                        + Words.number(100 * methods.plan().mostCorrected(), 1)
                                        + " % corrected was to be left out of the tests of the heart. "
                                : "No beat was corrected. ")
                + (detected.isEmpty()
                        ? "Nothing"
                        : "Stray samples were removed, and dropouts too short to hide anything (25 ms of a heart signal, 0.5 s of respiration) were bridged. Flat, clipped, missing and noisy stretches were left out, and nothing")
                + " was computed across a gap or a pause; on average "
                + Words.number(
                        100
                                * methods.quality()
                                        .mapToDouble(BlockTraces.Quality::usable)
                                        .average()
                                        .orElse(0),
                        1) + " % of a block was usable. "
                + "The blocks hold "
                + Words.count(
                        methods.quality().mapToLong(BlockTraces.Quality::edits).sum(), "edit")
                + " made in review. [[Who looked through the signals, and whether they knew the conditions.]] "
                + "A value was left out if its block was incomplete, or under "
                + Math.round(100 * Usability.LEAST_USABLE)
                + " % usable. " + repeats() + missing();
    }

    private String repeats() {
        return methods.runs().noneMatch(run -> run.number() > 1)
                ? ""
                : methods.plan().combineRuns()
                        ? "Where a person had several runs, each block came from the last that has it. "
                        : "Where a person had several runs of one visit, the last of the most complete counted, unless another was chosen. ";
    }

    /** A value that another run replaces is no loss, and is not counted as one. */
    private String missing() {
        List<BlockValue> values = methods.results().cohort().participants().stream()
                .filter(person -> methods.results().simulated()
                        || !person.runs().get(0).run().isSimulated())
                .flatMap(person -> methods.results().protocol().blocksAndStages().stream()
                        .flatMap(block ->
                                methods.results().indices().stream().map(index -> person.value(block, index.name()))))
                .toList();
        Map<String, List<String>> reasons = values.stream()
                .filter(value -> !value.included())
                .map(BlockValue::lack)
                .collect(Collectors.groupingBy(
                        reason -> reason.replaceAll("[\\d.]+|[;(].*", ""), LinkedHashMap::new, Collectors.toList()));
        int lacking = reasons.values().stream().mapToInt(List::size).sum();
        return "Of the " + values.size() + " values planned (people × blocks × indices), "
                + (lacking == 0
                        ? "all were used."
                        : lacking + " could not be used: "
                                + reasons.values().stream()
                                        .sorted(Comparator.comparingInt(alike -> -alike.size()))
                                        .limit(MOST_REASONS)
                                        .map(alike -> alike.size() + " ("
                                                + (new HashSet<>(alike).size() > 1 ? "for example, " : "")
                                                + alike.get(0) + ")")
                                        .collect(Collectors.joining(", "))
                                + (reasons.size() > MOST_REASONS ? ", and the rest for other reasons." : "."));
    }
}
