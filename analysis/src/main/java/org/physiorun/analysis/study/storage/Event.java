package org.physiorun.analysis.study.storage;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.indices.core.RunContext;
import org.physiorun.protocols.model.steps.BreathPhase;

/**
 * Something that happened in a run: one row of its events file. Times are seconds on the run's clock, and text that
 * does not apply is empty.
 *
 * @param marker the byte that was sent out, or 0
 */
public record Event(
        double onset,
        double duration,
        String type,
        String block,
        String value,
        OptionalDouble plannedOnset,
        int marker,
        String status,
        String response,
        OptionalDouble responseTime) {
    public static final String BLOCK = "block";
    public static final String CUE = "cue";
    public static final String PAUSE = "pause";
    public static final String RESUME = "resume";
    public static final String COMPLETE = "complete";
    public static final String INCOMPLETE = "incomplete";

    public static Event at(double onset, String type, String block, String value) {
        return new Event(onset, 0, type, block, value, OptionalDouble.empty(), 0, "", "", OptionalDouble.empty());
    }

    public Event lasting(double seconds) {
        return new Event(onset, seconds, type, block, value, plannedOnset, marker, status, response, responseTime);
    }

    public Event plannedFor(double time) {
        return new Event(
                onset, duration, type, block, value, OptionalDouble.of(time), marker, status, response, responseTime);
    }

    public Event marked(int code) {
        return new Event(onset, duration, type, block, value, plannedOnset, code, status, response, responseTime);
    }

    public Event withStatus(String word) {
        return new Event(onset, duration, type, block, value, plannedOnset, marker, word, response, responseTime);
    }

    public Event answered(String text, double afterSeconds) {
        return new Event(
                onset,
                duration,
                type,
                block,
                value,
                plannedOnset,
                marker,
                status,
                text,
                OptionalDouble.of(afterSeconds));
    }

    public Event shifted(double seconds) {
        OptionalDouble planned =
                plannedOnset.stream().map(time -> time + seconds).findFirst();
        return new Event(
                onset + seconds, duration, type, block, value, planned, marker, status, response, responseTime);
    }

    public TimeSpan span() {
        return new TimeSpan(onset, onset + duration);
    }

    /** Whether it is a rating or a question that was answered. */
    public boolean isAnswer() {
        return is("question") && status.equals("answered");
    }

    public Optional<RunContext.Cue> cue() {
        return Arrays.stream(BreathPhase.values())
                .filter(phase -> is(CUE) && phase.word().equals(value))
                .map(phase -> new RunContext.Cue(span(), phase))
                .findFirst();
    }

    public boolean is(String wanted) {
        return type.equals(wanted);
    }
}
