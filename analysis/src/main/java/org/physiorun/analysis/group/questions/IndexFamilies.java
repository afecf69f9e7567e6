package org.physiorun.analysis.group.questions;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;

/** Corrects a test for being made of several indices. A family is one row of that test, across its indices. */
public final class IndexFamilies {
    private IndexFamilies() {}

    /** The outcomes are those of one planned test. */
    public static List<TestOutcome> corrected(List<TestOutcome> outcomes, StatisticalQuestion.Correction correction) {
        Map<TestRow, TestRow> replaced = new HashMap<>();
        outcomes.stream()
                .flatMap(outcome -> outcome.rows().stream())
                .filter(row -> row.p().isPresent()
                        && row.head().role() != TestRow.Role.CHECK
                        && row.head().role() != TestRow.Role.PERSON)
                .collect(Collectors.groupingBy(row -> List.of(
                        row.procedure(),
                        row.head().role(),
                        row.head().factor(),
                        row.head().within(),
                        row.head().a(),
                        row.head().b())))
                .values()
                .forEach(family -> {
                    double[] p = TestRow.corrected(
                            family.stream()
                                    .flatMapToDouble(row -> row.reportedP().stream())
                                    .toArray(),
                            correction);
                    IntStream.range(0, p.length)
                            .forEach(i -> replaced.put(
                                    family.get(i),
                                    family.get(i).corrected(family.get(i).pAdjusted(), OptionalDouble.of(p[i]))));
                });
        return outcomes.stream()
                .map(outcome -> outcome.withRows(row -> replaced.getOrDefault(row, row)))
                .toList();
    }
}
