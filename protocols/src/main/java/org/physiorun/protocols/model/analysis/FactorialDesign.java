package org.physiorun.protocols.model.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The factors of a study and their levels, each in the order in which the blocks first name them. */
public record FactorialDesign(List<Map<String, String>> conditions) {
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

    /** Those that some block of a scope has, in the scope's own order or else the design's. */
    public List<String> levels(String factor, BlockFilter filter) {
        return filter.levels().getOrDefault(factor, levels(factor)).stream()
                .filter(level -> conditions.stream()
                        .anyMatch(condition -> filter.holds(condition) && level.equals(condition.get(factor))))
                .toList();
    }

    /** A scope once for each level of a factor or, with no factor, itself. */
    public List<BlockFilter> split(BlockFilter filter, Optional<String> factor) {
        return factor.map(name -> levels(name, filter).stream()
                        .map(level -> filter.and(name, level))
                        .toList())
                .orElse(List.of(filter));
    }
}
