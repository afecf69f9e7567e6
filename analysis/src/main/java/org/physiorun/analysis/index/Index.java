package org.physiorun.analysis.index;

import java.util.function.Function;
import org.physiorun.protocols.model.Channel;

/**
 * Everything about one index. Checks, help, tables and the methods page are all made from these.
 *
 * @param label what a sentence calls it
 * @param meaning what it tells a student
 * @param method how it is computed, for a Methods section
 * @param source the citation
 */
public record Index(
        String name,
        String label,
        String unit,
        Channel channel,
        String meaning,
        String method,
        String source,
        Function<Observation, Result.Value> formula) {

    /** A finite value, or the reason why there is none. */
    public Result compute(Observation observation) {
        try {
            Result.Value value = formula.apply(observation);
            return Double.isFinite(value.value())
                    ? value.noting(observation.notes(channel))
                    : new Result.Reason("is not defined for these data");
        } catch (NoValue lack) {
            return new Result.Reason(lack.reason());
        }
    }
}
