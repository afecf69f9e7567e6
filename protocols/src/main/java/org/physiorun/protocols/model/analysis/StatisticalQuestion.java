package org.physiorun.protocols.model.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.physiorun.protocols.model.signals.SleepStage;

/** What a planned test asks of the data. */
public sealed interface StatisticalQuestion {
    /** Whether the indices must also be computed for each epoch of 30 s. */
    default boolean needsEpochs() {
        return false;
    }

    /** Whether the swing of the heart rate in each breath must be kept. */
    default boolean needsSwings() {
        return false;
    }

    /** The numeric columns of participants.tsv that it allows for. */
    default List<String> covariates() {
        return List.of();
    }

    /** The indices that it repeats one test for, each from its values alone. */
    default List<String> testedIndices() {
        return List.of();
    }

    enum Method {
        PAIRED_T,
        WILCOXON,
        STUDENT_T,
        WELCH_T,
        ANOVA,
        RM_ANOVA,
        FRIEDMAN,
        MIXED_MODEL
    }

    enum Correction {
        HOLM,
        BONFERRONI,
        FDR
    }

    enum Part {
        WHOLE,
        FIRST_HALF,
        SECOND_HALF
    }

    /** Keeps only the cases in which an index is at most this. */
    record Keep(String index, double atMost) {}

    /**
     * The levels of a factor within people, or the groups of a factor between them.
     *
     * @param within another factor, at each level of which the comparison is repeated
     * @param method the planned test; by default the one that fits
     * @param publishedMeans by level
     */
    record Compare(
            String factor,
            Optional<String> within,
            List<String> indices,
            Optional<Method> method,
            Correction correction,
            Map<String, Double> publishedMeans,
            List<String> covariates,
            Optional<Double> equivalentWithin)
            implements StatisticalQuestion {
        @Override
        public List<String> testedIndices() {
            return indices;
        }
    }

    /** Two factors and their interaction. One of them may be a group. */
    record Cross(String first, String second, List<String> indices, boolean mixedModel, List<String> covariates)
            implements StatisticalQuestion {
        @Override
        public List<String> testedIndices() {
            return indices;
        }
    }

    /** Whether a factor's effect is easier to detect at one level of another factor than at its other level. */
    record Ease(String factor, String across, List<String> indices, int drawsOf) implements StatisticalQuestion {
        @Override
        public List<String> testedIndices() {
            return indices;
        }
    }

    /** Over cases, each being one block of one person. */
    record Correlate(String x, String y, Optional<Keep> keep) implements StatisticalQuestion {}

    record Agree(String x, String y, double tolerance, Optional<Keep> keep) implements StatisticalQuestion {}

    /** The people in whom an index's series ever reaches a limit. */
    record Count(String index, double atLeast, Optional<String> group) implements StatisticalQuestion {}

    /** One index's series while another's is above a limit, against while it is below. */
    record Split(String index, String by, double at) implements StatisticalQuestion {}

    /** Each person's level with the highest value, or the lowest. */
    record Best(String factor, String index, boolean highest) implements StatisticalQuestion {}

    /** For each person, over their epochs. */
    record Track(String x, String y, Part part) implements StatisticalQuestion {
        @Override
        public boolean needsEpochs() {
            return true;
        }
    }

    /** An index that is high, or low, in the stages to be found. */
    record Sign(String index, boolean high) {}

    /** For each person, how well indices pick out some stages; {@code then} looks for others among the epochs that the first sign leaves. */
    record Detect(List<SleepStage> stages, List<Sign> signs, Optional<Detect> then) implements StatisticalQuestion {
        @Override
        public boolean needsEpochs() {
            return true;
        }
    }

    /** For each person, the slope behind rsa_slope at two levels of a factor. */
    record Slopes(String factor) implements StatisticalQuestion {
        @Override
        public boolean needsSwings() {
            return true;
        }
    }

    /** The mean of each of these indices, each person giving their mean over the blocks. */
    record Describe(List<String> indices) implements StatisticalQuestion {}

    /** What was answered to these questions. */
    record Poll(List<String> questions) implements StatisticalQuestion {}
}
