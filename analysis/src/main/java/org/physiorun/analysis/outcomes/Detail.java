package org.physiorun.analysis.outcomes;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.study.Subject;

/** What it takes, beside its rows, to describe and draw an outcome. */
public sealed interface Detail {
    /** A test of two levels, with the values of its own people. */
    record Pair(Row row, Sample a, Sample b) {}

    /**
     * The power of a paired t test, were the true effect the one seen.
     *
     * @param curve by the noncentral t, against the number of people
     * @param draws the share of random draws of so many of the people in which the test is significant
     */
    record PowerCurve(String name, double dz, OptionalInt peopleNeeded, TimeSeries curve, TimeSeries draws) {}

    /**
     * The levels of one factor.
     *
     * @param paired whether each sample holds the same people, in the same order
     * @param pairs of more than two levels
     */
    record Levels(
            List<Sample> samples,
            boolean paired,
            List<Pair> pairs,
            Optional<PowerCurve> power,
            Map<String, Double> publishedMeans)
            implements Detail {}

    /** Two factors: for each level of the second, the samples of the first's levels. */
    record Cells(String first, Map<String, List<Sample>> samples) implements Detail {}

    /** One effect at two levels of another factor, in the same people. */
    record Ease(String across, int drawsOf, List<Pair> effects, List<PowerCurve> powers) implements Detail {}

    /** Cases, and the line that they are held against. */
    record Scatter(TimeSeries kept, TimeSeries dropped, Optional<TimeSeries> line) implements Detail {}

    record Described(Sample sample) implements Detail {}

    /** Its rows are counts or means, one for each name. */
    record Tally() implements Detail {}

    /** Its rows give each person's figure, and the first counts those for whom it is significant. */
    record EachPerson() implements Detail {}

    /** Each person's ROC curve, by index. */
    record Rocs(Map<String, List<TimeSeries>> curves) implements Detail {}

    /** Each person's value at each level, and their best. */
    record Bests(List<Sample> samples, Map<Subject, String> best) implements Detail {}
}
