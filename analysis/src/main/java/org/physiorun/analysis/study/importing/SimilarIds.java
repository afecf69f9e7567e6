package org.physiorun.analysis.study.importing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.protocols.support.Words;

/** Finds IDs such as P8 and P08. They are two people, which is seldom what was meant. */
final class SimilarIds {
    private SimilarIds() {}

    /** One for each piece taken whose ID is like that of somebody else among the runs. */
    static List<String> warnings(List<Run> runs, List<ImportItem> taken) {
        Map<String, Map<String, String>> spellings = new HashMap<>();
        for (Run run : runs) {
            spellings
                    .computeIfAbsent(run.subject().roughly(), key -> new TreeMap<>())
                    .putIfAbsent(run.subject().key(), Words.quote(run.subject().id()));
        }
        return taken.stream()
                .map(item -> List.copyOf(spellings
                        .getOrDefault(item.subject().roughly(), Map.of())
                        .values()))
                .filter(ids -> ids.size() > 1)
                .map(
                        ids -> Words.list(ids)
                                + " are taken for different people. If they are one, bring their runs together under People, or with `physiorun move`.")
                .toList();
    }
}
