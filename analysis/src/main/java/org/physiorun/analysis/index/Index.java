package org.physiorun.analysis.index;

import java.util.List;
import java.util.function.Function;
import org.physiorun.protocols.model.Channel;

/**
 * Everything about one index. Checks, help, tables and the methods page are all made from these.
 *
 * @param label what a sentence calls it
 * @param channels ECG stands for any source of beats
 * @param needs the least data that gives a value
 * @param meaning what it tells a student
 * @param method how it is computed, for a Methods section
 * @param source the citation
 */
public record Index(
        String name,
        String label,
        String unit,
        List<Channel> channels,
        String needs,
        String meaning,
        String method,
        String source,
        Reach reach,
        Function<Observation, Result.Value> formula) {
    /** How it is taken over a scored stage of sleep. */
    public enum Reach {
        /** In each epoch. */
        EPOCH,
        /** From its own windows, which are about an epoch long. */
        WINDOW,
        /** Over all of the stage's time together. */
        POOLED
    }

    Index reaching(Reach other) {
        return new Index(name, label, unit, channels, needs, meaning, method, source, other, formula);
    }

    /** What some indices have in common. */
    record Family(List<Channel> channels, String needs, String source) {
        Index index(
                String name,
                String label,
                String unit,
                String meaning,
                String method,
                Function<Observation, Result.Value> formula) {
            return new Index(name, label, unit, channels, needs, meaning, method, source, Reach.EPOCH, formula);
        }

        Family needing(String least) {
            return new Family(channels, least, source);
        }
    }

    /** A finite value, or the reason why there is none. Whatever goes wrong here costs no other index its value. */
    public Result compute(Observation observation) {
        try {
            Result.Value value = formula.apply(observation);
            return Double.isFinite(value.value())
                    ? value.noting(channels.stream()
                            .flatMap(channel -> observation.notes(channel).stream())
                            .distinct()
                            .toList())
                    : new Result.Reason("is not defined for these data");
        } catch (NoValue lack) {
            return new Result.Reason(lack.reason());
        } catch (RuntimeException fault) {
            return new Result.Reason("could not be computed, through a fault in physiorun ("
                    + fault.getClass().getSimpleName() + "); please report this");
        }
    }

    /** Whether there is the kind of data that it needs. */
    public boolean suits(Observation observation) {
        return channels.isEmpty()
                ? !observation.cues().isEmpty()
                : channels.stream().allMatch(observation::has);
    }
}
