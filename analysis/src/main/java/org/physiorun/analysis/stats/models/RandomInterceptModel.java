package org.physiorun.analysis.stats.models;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.stats.TestResult;
import org.physiorun.analysis.stats.Untestable;

/** A linear model with a random intercept for each person, fitted by REML, so that a person may lack some levels. Its type III tests have Satterthwaite's degrees of freedom, as in Kuznetsova, Brockhoff and Christensen, "lmerTest package: tests in linear mixed effects models". */
public final class RandomInterceptModel extends GroupsByLevels {
    private static final double STEP = 1e-3;

    private final Design design;
    private final int[] personOf;
    private final int[] counts;
    private final RealMatrix data;
    private final double[][] means;
    /** The SD between people over that within them. */
    private final double theta;

    private final Fit best;
    /** Within people. */
    private final double variance;

    /** The generalised least squares at one θ. */
    private record Fit(RealMatrix unscaled, RealVector coefficients, double residual, double logDeterminants) {}

    /** Each array has an entry for each person, as for {@link MixedAnova}. A value that they lack is NaN. */
    public RandomInterceptModel(int[] groupOf, int groups, List<double[]> values, List<double[]> covariates) {
        super(groups, values.size());
        int[] cases = IntStream.range(0, groupOf.length * levels)
                .filter(i -> !Double.isNaN(values.get(i % levels)[i / levels]))
                .toArray();
        this.personOf = Arrays.stream(cases).map(i -> i / levels).toArray();
        this.design = Design.of(
                Arrays.stream(cases)
                        .map(i -> groupOf[i / levels] * levels + i % levels)
                        .toArray(),
                groups * levels,
                covariates.stream()
                        .map(own -> Arrays.stream(personOf)
                                .mapToDouble(person -> own[person])
                                .toArray())
                        .toList());
        int people = (int) Arrays.stream(personOf).distinct().count();
        Untestable.requireCount(people, groups + covariates.size() + 1, "people");
        Untestable.requireCount(cases.length - people, groups * (levels - 1) + 1, "repeated values");
        double[] y = Arrays.stream(cases)
                .mapToDouble(i -> values.get(i % levels)[i / levels])
                .toArray();
        this.data = MatrixUtils.createRealMatrix(y.length, design.size() + 1);
        data.setSubMatrix(design.matrix().getData(), 0, 0);
        data.setColumn(design.size(), y);
        this.counts = new int[groupOf.length];
        this.means = new double[groupOf.length][design.size() + 1];
        Arrays.stream(personOf).forEach(person -> counts[person]++);
        for (int row = 0; row < y.length; row++) {
            for (int column = 0; column <= design.size(); column++) {
                means[personOf[row]][column] += data.getEntry(row, column) / counts[personOf[row]];
            }
        }
        Untestable.requireSpread(Math.sqrt(fit(0).residual / y.length), "the people of each group are all alike", y);
        this.theta = search();
        if (theta > 1e4) {
            throw new Untestable("everyone has the same differences, so there is no spread to test against");
        }
        this.best = fit(theta);
        this.variance = best.residual / residualDf();
    }

    private int residualDf() {
        return personOf.length - design.size();
    }

    /** Taking a share of each person's mean from their values leaves errors that are independent. */
    private Fit fit(double at) {
        RealMatrix white = data.copy();
        for (int row = 0; row < personOf.length; row++) {
            double share = 1 - 1 / Math.sqrt(1 + counts[personOf[row]] * at * at);
            for (int column = 0; column <= design.size(); column++) {
                white.addToEntry(row, column, -share * means[personOf[row]][column]);
            }
        }
        RealMatrix x = white.getSubMatrix(0, personOf.length - 1, 0, design.size() - 1);
        RealVector y = white.getColumnVector(design.size());
        CholeskyDecomposition products = new CholeskyDecomposition(x.transpose().multiply(x), 1e-9, 0);
        RealVector coefficients = products.getSolver().solve(x.preMultiply(y));
        return new Fit(
                products.getSolver().getInverse(),
                coefficients,
                Math.pow(y.getDistance(x.operate(coefficients)), 2),
                IntStream.range(0, design.size())
                                .mapToDouble(i -> 2 * Math.log(products.getL().getEntry(i, i)))
                                .sum()
                        + Arrays.stream(counts)
                                .mapToDouble(count -> Math.log1p(count * at * at))
                                .sum());
    }

    /** −2 ln of the restricted likelihood, but for a constant. */
    private double deviance(double at, double logVariance) {
        Fit fit = fit(at);
        return fit.logDeterminants + fit.residual / Math.exp(logVariance) + residualDf() * logVariance;
    }

    /** On a scale that is even near 0 and logarithmic far from it: first coarsely, so that no lesser dip is taken. */
    private double search() {
        DoubleUnaryOperator profile = place -> {
            Fit fit = fit(Math.sinh(place));
            return fit.logDeterminants + residualDf() * Math.log(fit.residual);
        };
        double[] coarse = IntStream.rangeClosed(0, 21)
                .mapToDouble(i -> profile.applyAsDouble(i / 2.0))
                .toArray();
        double near = IntStream.range(0, coarse.length)
                        .boxed()
                        .min(Comparator.comparingDouble(i -> coarse[i]))
                        .orElseThrow()
                / 2.0;
        double place = new BrentOptimizer(1e-10, 1e-8)
                .optimize(
                        new MaxEval(300),
                        new UnivariateObjectiveFunction(profile::applyAsDouble),
                        GoalType.MINIMIZE,
                        new SearchInterval(Math.max(0, near - 0.5), near + 0.5))
                .getPoint();
        return place < STEP ? 0 : Math.sinh(place);
    }

    /** Of one contrast. On the boundary, θ is no longer estimated, and the model is an ordinary one. */
    private double satterthwaite(RealVector weights) {
        if (theta == 0) {
            return residualDf();
        }
        double step = STEP * Math.hypot(1, theta);
        DoubleBinaryOperator near = (i, j) -> deviance(theta + i * step, Math.log(variance) + j * STEP);
        double middle = near.applyAsDouble(0, 0);
        double byTheta = near.applyAsDouble(1, 0) - 2 * middle + near.applyAsDouble(-1, 0);
        double byVariance = residualDf() * STEP * STEP;
        double byBoth = (near.applyAsDouble(1, 1)
                        - near.applyAsDouble(1, -1)
                        - near.applyAsDouble(-1, 1)
                        + near.applyAsDouble(-1, -1))
                / 4;
        DoubleUnaryOperator logSpread =
                at -> Math.log(weights.dotProduct(fit(at).unscaled.operate(weights)));
        double slope = (logSpread.applyAsDouble(theta + step) - logSpread.applyAsDouble(theta - step)) / 2;
        return (byTheta * byVariance - byBoth * byBoth)
                / (slope * slope * byVariance - 2 * slope * STEP * byBoth + STEP * STEP * byTheta);
    }

    private TestResult test(RealMatrix weights) {
        RealMatrix spread = weights.multiply(best.unscaled).multiply(weights.transpose());
        EigenDecomposition axes =
                new EigenDecomposition(spread.add(spread.transpose()).scalarMultiply(0.5));
        List<TestResult> parts = IntStream.range(0, weights.getRowDimension())
                .mapToObj(i -> t(weights.preMultiply(axes.getEigenvector(i))))
                .toList();
        double[] dfs = parts.stream().mapToDouble(part -> part.df().get(0)).toArray();
        double expected = Arrays.stream(dfs).map(df -> df / (df - 2)).sum();
        return TestResult.ofF(
                parts.stream()
                                .mapToDouble(part -> part.statistic() * part.statistic())
                                .sum()
                        / dfs.length,
                dfs.length,
                Numbers.range(dfs) < 1e-4
                        ? Numbers.mean(dfs)
                        : Arrays.stream(dfs).anyMatch(df -> df <= 2) ? 2 : 2 * expected / (expected - dfs.length));
    }

    private TestResult t(RealVector weights) {
        return TestResult.ofT(
                weights.dotProduct(best.coefficients),
                Math.sqrt(variance * weights.dotProduct(best.unscaled.operate(weights))),
                satterthwaite(weights));
    }

    private RealMatrix weights(RealMatrix onGroups, RealMatrix onLevels) {
        return design.ofCells(Weights.crossed(onGroups, onLevels));
    }

    @Override
    public TestResult ofGroups() {
        return test(weights(Weights.differences(groups), Weights.mean(levels)));
    }

    @Override
    public TestResult ofLevels() {
        return test(weights(Weights.mean(groups), Weights.differences(levels)));
    }

    @Override
    public TestResult interaction() {
        return test(weights(Weights.differences(groups), Weights.differences(levels)));
    }

    @Override
    public TestResult covariate(int place) {
        return test(design.ofCovariate(place));
    }

    @Override
    TestResult contrast(RealMatrix onGroups, RealMatrix onLevels) {
        return t(weights(onGroups, onLevels).getRowVector(0));
    }

    /** Whether it finds no differences between people at all. */
    public boolean isSingular() {
        return theta == 0;
    }
}
