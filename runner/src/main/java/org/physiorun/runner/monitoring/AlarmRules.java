package org.physiorun.runner.monitoring;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.physiorun.protocols.model.steps.LiveMonitoring;

/** Holds a protocol's rules against the monitors, second by second. */
public final class AlarmRules {
    private record History(double time, double value) {}

    private final List<LiveMonitoring.Rule> rules;
    private final Map<LiveMonitoring.Rule, Deque<History>> pasts = new HashMap<>();

    public AlarmRules(List<LiveMonitoring.Rule> rules) {
        this.rules = rules.stream().distinct().toList();
    }

    /** Those that hold now. */
    public List<LiveMonitoring.Rule> holding(double now, List<MonitorReading> readings) {
        List<LiveMonitoring.Rule> holding = new ArrayList<>();
        for (LiveMonitoring.Rule rule : rules) {
            OptionalDouble value = readings.stream()
                    .filter(reading -> reading.monitor().equals(rule.monitor()))
                    .flatMapToDouble(reading -> reading.value().stream())
                    .findFirst();
            if (value.isPresent() && holds(rule, now, value.getAsDouble())) {
                holding.add(rule);
            }
        }
        return holding;
    }

    private boolean holds(LiveMonitoring.Rule rule, double now, double value) {
        Deque<History> past = pasts.computeIfAbsent(rule, key -> new ArrayDeque<>());
        past.add(new History(now, value));
        past.removeIf(old -> now - old.time > rule.within().toMillis() / 1000.0);
        return switch (rule.test()) {
            case AT_LEAST -> value >= rule.limit();
            case AT_MOST -> value <= rule.limit();
            case FALLS_BY -> past.stream().anyMatch(old -> old.value - value >= rule.limit());
        };
    }
}
