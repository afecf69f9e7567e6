package org.physiorun.reports.prose;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.physiorun.analysis.results.RunResults;
import org.physiorun.analysis.results.StudyResults;
import org.physiorun.analysis.study.RunInfo;
import org.physiorun.analysis.study.Version;
import org.physiorun.protocols.model.AnalysisPlan;
import org.physiorun.protocols.model.Channel;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.text.Words;

/** The Methods section, written from what the runs say of themselves. */
public final class MethodsText {
    private MethodsText() {}

    public static List<String> paragraphs(StudyResults results) {
        List<String> paragraphs = new ArrayList<>(List.of(recordings(results), blocks(results.protocol())));
        AnalysisPlan plan = results.protocol().analysis();
        if (results.indices().stream()
                .anyMatch(index -> index.channels().contains(Channel.ECG)
                        || index.channels().contains(Channel.PULSE))) {
            paragraphs.add(beats(plan));
        }
        if (!plan.settings().isEmpty()) {
            paragraphs.add("These settings take the place of the defaults that the indices' descriptions below give: "
                    + Words.list(plan.settings().entrySet().stream()
                            .map(setting -> setting.getKey() + " = " + Words.exact(setting.getValue()))
                            .toList())
                    + ".");
        }
        paragraphs.add(
                "Nothing was computed across a gap or a pause. A value was left out of the tests if its block was incomplete, or if under "
                        + Math.round(100 * RunResults.LEAST_USABLE)
                        + " % of the block was usable. Where a person had a block more than once, the last usable"
                        + " one counted, and one from a finished run before one from a run that ended early.");
        if (!results.contrasts().isEmpty()) {
            paragraphs.add(
                    "Conditions were compared within people by two-sided paired t tests, with 95 % confidence intervals and Cohen's dz (the mean"
                            + " difference over the SD of the differences). Where a factor has more than two levels, its pairs were corrected by Holm's"
                            + " method. No correction was made across indices. A p under " + Sentences.ALPHA
                            + " is called a difference.");
        }
        return paragraphs;
    }

    private static String recordings(StudyResults results) {
        Map<String, Long> ways = results.runs().stream()
                .map(run -> run.run().info())
                .collect(Collectors.groupingBy(
                        info -> info.origin().name().toLowerCase(Locale.ROOT)
                                + (info.origin() == RunInfo.Origin.RECORDED
                                        ? " (device: " + info.device().replaceFirst(":.*", "") + ")"
                                        : ""),
                        TreeMap::new,
                        Collectors.counting()));
        return "The study holds " + Words.count(results.runs().size(), "run") + " of "
                + Words.count(results.people(), "person") + ": "
                + Words.list(ways.entrySet().stream()
                        .map(way -> way.getValue() + " " + way.getKey())
                        .toList()) + ". It was analysed with physiorun " + Version.NUMBER + ".";
    }

    private static String blocks(Protocol protocol) {
        return "The protocol has " + Words.count(protocol.blocks().size(), "block") + ": "
                + Words.list(protocol.blocks().stream()
                        .map(block -> block.id() + " (" + block.length().words() + ")")
                        .toList())
                + ".";
    }

    private static String beats(AnalysisPlan plan) {
        return "In an ECG, R peaks were found on the envelope of a zero-phase band-pass with locally adaptive thresholds, and timed finer than a sample; in a pulse wave, the a-waves."
                + " Flat, clipped, missing and noisy stretches gave no beats. "
                + (plan.correction()
                        ? "Missed, extra, ectopic and misplaced beats were corrected after Lipponen and Tarvainen (2019), and a block in which over "
                                + Words.number(100 * plan.mostCorrected(), 1)
                                + " % of the intervals needed that was left out of the tests of the heart."
                        : "No beat was corrected.");
    }
}
