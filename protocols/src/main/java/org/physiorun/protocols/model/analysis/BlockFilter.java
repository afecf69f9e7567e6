package org.physiorun.protocols.model.analysis;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Picks blocks: those in which each of these factors has one of its levels. With no factor, all. */
public record BlockFilter(Map<String, List<String>> levels) {
    public static final BlockFilter ALL = new BlockFilter(Map.of());

    public static BlockFilter of(Map<String, String> condition) {
        BlockFilter filter = ALL;
        for (Map.Entry<String, String> level : condition.entrySet()) {
            filter = filter.and(level.getKey(), level.getValue());
        }
        return filter;
    }

    public boolean holds(Map<String, String> condition) {
        return levels.entrySet().stream()
                .allMatch(factor -> factor.getValue().contains(condition.getOrDefault(factor.getKey(), "")));
    }

    public BlockFilter and(String factor, String level) {
        Map<String, List<String>> narrower = new LinkedHashMap<>(levels);
        narrower.put(factor, List.of(level));
        return new BlockFilter(Collections.unmodifiableMap(narrower));
    }

    public BlockFilter without(String factor) {
        Map<String, List<String>> wider = new LinkedHashMap<>(levels);
        wider.remove(factor);
        return new BlockFilter(Collections.unmodifiableMap(wider));
    }
}
