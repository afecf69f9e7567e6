package org.physiorun.protocols.model.steps;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.physiorun.protocols.support.Words;

/**
 * What is computed while a run goes on.
 *
 * @param feedback the monitor that the participant is shown
 */
public record LiveMonitoring(List<String> monitors, Optional<String> feedback, List<Rule> rules) {
    public static final LiveMonitoring NONE = new LiveMonitoring(List.of(), Optional.empty(), List.of());

    public enum Test {
        AT_LEAST,
        AT_MOST,
        FALLS_BY
    }

    public enum Action {
        ALARM,
        STOP
    }

    /**
     * One rule.
     *
     * @param within how far back a fall is measured
     */
    public record Rule(String monitor, Test test, double limit, Duration within, Action action) {
        public String words() {
            return monitor + (test == Test.FALLS_BY ? " fell by " : " reached ") + Words.exact(limit);
        }
    }

    /** Each monitor that is shown or ruled on, once. */
    public List<String> all() {
        return Stream.of(monitors.stream(), feedback.stream(), rules.stream().map(Rule::monitor))
                .flatMap(names -> names)
                .distinct()
                .toList();
    }
}
