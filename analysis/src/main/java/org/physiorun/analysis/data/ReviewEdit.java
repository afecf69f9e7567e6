package org.physiorun.analysis.data;

import org.physiorun.protocols.model.signals.Channel;

/**
 * One decision of a reviewer. Edits are a list beside the raw data, and are applied afresh at each analysis.
 *
 * @param time on the run's clock: the mark's, or the start of the bad stretch
 * @param to where the mark is moved to, or where the bad stretch ends
 * @param block the block that is excluded; empty for the whole run
 */
public record ReviewEdit(Action action, Channel channel, double time, double to, String block, String reason) {
    public enum Action {
        ADD,
        DELETE,
        MOVE,
        BAD,
        EXCLUDE
    }

    public static ReviewEdit of(Action action, Channel channel, double time, double to) {
        return new ReviewEdit(action, channel, time, to, "", "");
    }

    public static ReviewEdit exclusion(String block, String reason) {
        return new ReviewEdit(Action.EXCLUDE, Channel.ECG, 0, 0, block, reason);
    }

    public boolean excludes(String blockId) {
        return action == Action.EXCLUDE && (block.isEmpty() || block.equals(blockId));
    }

    public boolean touches(TimeSpan span) {
        return action == Action.BAD
                ? new TimeSpan(time, to).intersect(span).seconds() > 0
                : action != Action.EXCLUDE && span.contains(time);
    }
}
