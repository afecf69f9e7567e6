package org.physiorun.analysis.stats.models;

import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.physiorun.analysis.stats.TestResult;
import org.physiorun.analysis.stats.Untestable;

/** The type III analysis of variance of groups by levels, with covariates, for people who have every level. With one level, it is an ANCOVA. It follows Fox and Weisberg, "Multivariate linear models in R". */
public final class MixedAnova extends GroupsByLevels {
    private final Design design;
    private final List<double[]> values;
    private final RealMatrix unscaled;
    private final RealMatrix coefficients;
    private final RealMatrix errors;
    private final int df;

    /** Each array has an entry for each person: their group from 0, their value at one level, or one covariate. */
    public MixedAnova(int[] groupOf, int groups, List<double[]> values, List<double[]> covariates) {
        super(groups, values.size());
        this.design = Design.of(groupOf, groups, covariates);
        this.values = values;
        RealMatrix x = design.matrix();
        RealMatrix y =
                MatrixUtils.createRealMatrix(values.toArray(double[][]::new)).transpose();
        this.unscaled = MatrixUtils.inverse(x.transpose().multiply(x));
        this.coefficients = unscaled.multiply(x.transpose().multiply(y));
        this.errors = y.subtract(x.multiply(coefficients));
        this.df = groupOf.length - design.size();
    }

    @Override
    public TestResult ofGroups() {
        return test(design.ofCells(Weights.differences(groups)), Weights.mean(levels));
    }

    @Override
    public TestResult ofLevels() {
        return within(design.ofCells(Weights.mean(groups)));
    }

    @Override
    public TestResult interaction() {
        return within(design.ofCells(Weights.differences(groups)));
    }

    @Override
    public TestResult covariate(int place) {
        return test(design.ofCovariate(place), Weights.mean(levels));
    }

    public TestResult covariateByLevels(int place) {
        return within(design.ofCovariate(place));
    }

    /** The sums of squares and products of what the model leaves, seen through weights on the levels. */
    private RealMatrix scatter(RealMatrix onLevels) {
        RealMatrix left = errors.multiply(onLevels.transpose());
        Untestable.requireSpread(
                left.getFrobeniusNorm() / Math.sqrt(df),
                "the people of each group are all alike",
                values.toArray(double[][]::new));
        return left.transpose().multiply(left);
    }

    private TestResult test(RealMatrix between, RealMatrix onLevels) {
        RealMatrix effect = between.multiply(coefficients).multiply(onLevels.transpose());
        double squares = effect.transpose()
                .multiply(MatrixUtils.inverse(between.multiply(unscaled).multiply(between.transpose())))
                .multiply(effect)
                .getTrace();
        double width = onLevels.getRowDimension();
        return TestResult.ofF(
                squares, between.getRowDimension() * width, scatter(onLevels).getTrace(), df * width);
    }

    private TestResult within(RealMatrix between) {
        RealMatrix onLevels = Weights.orthonormal(levels);
        RealMatrix scatter = scatter(onLevels);
        return test(between, onLevels)
                .withEpsilon(
                        levels == 2
                                ? 1
                                : Math.min(
                                        1,
                                        Math.pow(scatter.getTrace() / scatter.getFrobeniusNorm(), 2) / (levels - 1)));
    }

    @Override
    TestResult contrast(RealMatrix onGroups, RealMatrix onLevels) {
        RealMatrix between = design.ofCells(onGroups);
        return TestResult.ofT(
                between.multiply(coefficients).multiply(onLevels.transpose()).getTrace(),
                Math.sqrt(
                        between.multiply(unscaled).multiply(between.transpose()).getTrace()
                                * scatter(onLevels).getTrace()
                                / df),
                df);
    }
}
