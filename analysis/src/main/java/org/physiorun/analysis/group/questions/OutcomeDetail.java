package org.physiorun.analysis.group.questions;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.group.cohort.LevelSample;
import org.physiorun.analysis.study.storage.ParticipantId;

/** What it takes, beside its rows, to describe and draw an outcome. */
public sealed interface OutcomeDetail {
    /** A test of two levels, with the values of its own people. */
    record Pair(TestRow row, LevelSample a, LevelSample b) {}

    /**
     * The power of a paired t test, were the true effect the one seen.
     *
     * @param curve by the noncentral t, against the number of people
     * @param draws the share of random draws of so many of the people in which the test is significant
     */
    record PowerCurve(
            String name, int people, double dz, OptionalInt peopleNeeded, TimeSeries curve, TimeSeries draws) {
        /** Draws of over half of the people are so much alike that they only repeat the one result. */
        public TimeSeries fairDraws() {
            return draws.where(drawn -> 2 * drawn <= people);
        }
    }

    /**
     * The levels of one factor.
     *
     * @param paired whether each sample holds the same people, in the same order
     * @param pairs of more than two levels
     */
    record Levels(
            List<LevelSample> samples,
            boolean paired,
            List<Pair> pairs,
            Optional<PowerCurve> power,
            Map<String, Double> publishedMeans)
            implements OutcomeDetail {}

    /** Two factors: for each level of the second, the samples of the first's levels. If one is a group, it is the second. */
    record Cells(String first, String second, Map<String, List<LevelSample>> samples, boolean ofGroups)
            implements OutcomeDetail {}

    /** One effect at two levels of another factor, in the same people. */
    record Ease(String across, int drawsOf, List<Pair> effects, List<PowerCurve> powers) implements OutcomeDetail {}

    /** Cases, and the line that they are held against. */
    record Scatter(TimeSeries kept, TimeSeries dropped, Optional<TimeSeries> line) implements OutcomeDetail {}

    record Described(LevelSample sample) implements OutcomeDetail {}

    /** Its rows are counts or means, one for each name. */
    record Counts() implements OutcomeDetail {}

    /** Its rows give each person's figure, and the first counts those for whom it is significant. */
    record EachPerson() implements OutcomeDetail {}

    /** Each person's ROC curve, by index. */
    record Rocs(Map<String, List<TimeSeries>> curves) implements OutcomeDetail {}

    /** Each person's value at each level, and their best. */
    record BestLevels(List<LevelSample> samples, Map<ParticipantId, String> best) implements OutcomeDetail {}
}
