package org.physiorun.protocols.model;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The factors of a study and their levels, each in the order in which the blocks first name them. */
public record Design(List<Map<String, String>> conditions) {

    public List<String> factors() {
        return conditions.stream()
                .flatMap(condition -> condition.keySet().stream())
                .distinct()
                .toList();
    }

    public List<String> levels(String factor) {
        return conditions.stream()
                .flatMap(condition -> Stream.ofNullable(condition.get(factor)))
                .distinct()
                .toList();
    }

    /** The part of the design in which each of these factors has the level given. */
    public Design where(Map<String, String> levels) {
        return new Design(conditions.stream()
                .filter(condition -> condition.entrySet().containsAll(levels.entrySet()))
                .toList());
    }

    /** The settings at which a comparison is made: one for each level of its {@code within}, or one that is empty. */
    public List<Map<String, String>> settings(Comparison comparison) {
        return comparison
                .within()
                .map(factor -> levels(factor).stream()
                        .map(level -> Map.of(factor, level))
                        .toList())
                .orElse(List.of(Map.of()));
    }
}
