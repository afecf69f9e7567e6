package org.physiorun.protocols.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Picks blocks: those in which each of these factors has one of its levels. With no factor, all. */
public record Scope(Map<String, List<String>> levels) {
    public static final Scope ALL = new Scope(Map.of());

    public static Scope of(Map<String, String> condition) {
        Scope scope = ALL;
        for (Map.Entry<String, String> level : condition.entrySet()) {
            scope = scope.and(level.getKey(), level.getValue());
        }
        return scope;
    }

    public boolean holds(Map<String, String> condition) {
        return levels.entrySet().stream()
                .allMatch(factor -> factor.getValue().contains(condition.getOrDefault(factor.getKey(), "")));
    }

    public Scope and(String factor, String level) {
        Map<String, List<String>> narrower = new LinkedHashMap<>(levels);
        narrower.put(factor, List.of(level));
        return new Scope(Collections.unmodifiableMap(narrower));
    }

    public Scope without(String factor) {
        Map<String, List<String>> wider = new LinkedHashMap<>(levels);
        wider.remove(factor);
        return new Scope(Collections.unmodifiableMap(wider));
    }
}
