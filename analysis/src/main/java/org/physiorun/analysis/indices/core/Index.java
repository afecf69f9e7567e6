package org.physiorun.analysis.indices.core;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.protocols.model.signals.Channel;

/**
 * Everything about one index. Checks, help, tables and the methods page are all made from these.
 *
 * @param label what a sentence calls it
 * @param channels ECG stands for any source of beats
 * @param needs the least data that gives a value
 * @param meaning what it tells a student
 * @param method how it is computed, with each setting that it depends on as {@link IndexSetting#fill} takes it
 * @param source the citation
 * @param conditions what must hold for it to be valid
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
        List<ValidityCondition> conditions,
        Function<Observation, IndexResult.Value> formula) {
    /** How it is taken over a scored stage of sleep. */
    public enum Reach {
        /** In each epoch. */
        EPOCH,
        /** From its own windows, which are about an epoch long. */
        WINDOW,
        /** Over all of the stage's time together. */
        POOLED
    }

    /** For a Methods section. */
    public String method(Map<String, Double> settings) {
        return IndexSetting.fill(method, settings);
    }

    /** Its name and unit, as on an axis. */
    public String axis() {
        return label.endsWith(unit) ? label : label.endsWith(")") ? label + ", " + unit : label + " (" + unit + ")";
    }

    public boolean dependsOn(IndexSetting setting) {
        return method.contains("{" + setting.word());
    }

    public Index reaching(Reach other) {
        return new Index(name, label, unit, channels, needs, meaning, method, source, other, conditions, formula);
    }

    public Index validIf(ValidityCondition... more) {
        return new Index(
                name,
                label,
                unit,
                channels,
                needs,
                meaning,
                method,
                source,
                reach,
                Stream.concat(conditions.stream(), Stream.of(more)).toList(),
                formula);
    }

    /** What some indices have in common. */
    public record Family(List<Channel> channels, String needs, String source, List<ValidityCondition> conditions) {
        public Family(List<Channel> channels, String needs, String source, ValidityCondition... conditions) {
            this(channels, needs, source, List.of(conditions));
        }

        public Index index(
                String name,
                String label,
                String unit,
                String meaning,
                String method,
                Function<Observation, IndexResult.Value> formula) {
            return new Index(
                    name, label, unit, channels, needs, meaning, method, source, Reach.EPOCH, conditions, formula);
        }

        public Family needing(String least) {
            return new Family(channels, least, source, conditions);
        }
    }

    /** A finite value with all that a reader should know of it, or the reason why there is none. Whatever goes wrong here costs no other index its value. */
    public IndexResult compute(Observation observation) {
        try {
            return noted(observation)
                    .noting(channels.stream()
                            .flatMap(channel -> observation.usability().notes(channel).stream())
                            .distinct()
                            .toList());
        } catch (NoValue lack) {
            return new IndexResult.Reason(Stream.concat(
                            Stream.of(lack.reason()),
                            channels.stream()
                                    .flatMap(channel -> observation.usability().assessment(channel).notes().stream()))
                    .distinct()
                    .collect(Collectors.joining("; ")));
        } catch (RuntimeException fault) {
            return new IndexResult.Reason("could not be computed, through a fault in physiorun ("
                    + fault.getClass().getSimpleName() + "); please report this");
        }
    }

    /** The value alone, where the notes are not wanted. */
    public OptionalDouble number(Observation observation) {
        try {
            return value(observation).number();
        } catch (NoValue lack) {
            return OptionalDouble.empty();
        }
    }

    /** The formula's value, if the conditions that are required hold. */
    public IndexResult.Value value(Observation observation) {
        return observation.remembering(name, () -> {
            IndexResult.Value value = formula.apply(observation);
            breaches(observation, true).findFirst().ifPresent(reason -> {
                throw new NoValue(reason);
            });
            if (!Double.isFinite(value.value())) {
                throw new NoValue("is not defined for these data");
            }
            return value;
        });
    }

    /** That value, with a note for each other condition that does not hold. */
    public IndexResult.Value noted(Observation observation) {
        return value(observation).noting(breaches(observation, false).toList());
    }

    private Stream<String> breaches(Observation observation, boolean required) {
        return conditions.stream()
                .filter(condition -> condition.required() == required)
                .flatMap(condition -> condition.breach().apply(observation).stream());
    }

    /** Whether there is the kind of data that it needs. */
    public boolean suits(Observation observation) {
        return channels.isEmpty()
                ? !observation.cues().isEmpty()
                : channels.stream().allMatch(observation::has);
    }
}
