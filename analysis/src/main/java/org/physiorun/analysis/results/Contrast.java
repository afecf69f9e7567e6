package org.physiorun.analysis.results;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.physiorun.analysis.index.Index;
import org.physiorun.analysis.stats.PairedT;
import org.physiorun.analysis.stats.Summary;
import org.physiorun.analysis.study.Subject;

/**
 * One index at two levels of a factor, in the people who have both.
 *
 * @param within the level of another factor at which the two are compared, or empty
 * @param pAdjusted by Holm's method, where the factor has more than two levels
 * @param cautions what was noted of the values that went in, each with how many it concerns
 */
public record Contrast(
        Index index,
        String factor,
        Map<String, String> within,
        String a,
        String b,
        List<Pair> pairs,
        List<LeftOut> leftOut,
        OptionalDouble pAdjusted,
        List<String> cautions) {

    public record Pair(Subject subject, double a, double b) {}

    public record LeftOut(Subject subject, String reason) {}

    public double[] valuesA() {
        return pairs.stream().mapToDouble(Pair::a).toArray();
    }

    public double[] valuesB() {
        return pairs.stream().mapToDouble(Pair::b).toArray();
    }

    /** Why there is no test, if there is none. */
    public Optional<String> obstacle() {
        return PairedT.obstacle(valuesA(), valuesB());
    }

    public Optional<PairedT> test() {
        return obstacle().isPresent() ? Optional.empty() : Optional.of(PairedT.of(valuesA(), valuesB()));
    }

    public Optional<Summary> summaryA() {
        return pairs.size() < 2 ? Optional.empty() : Optional.of(Summary.of(valuesA()));
    }

    public Optional<Summary> summaryB() {
        return pairs.size() < 2 ? Optional.empty() : Optional.of(Summary.of(valuesB()));
    }

    Contrast adjusted(double p) {
        return new Contrast(index, factor, within, a, b, pairs, leftOut, OptionalDouble.of(p), cautions);
    }
}
