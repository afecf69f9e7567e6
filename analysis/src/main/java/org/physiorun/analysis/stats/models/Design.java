package org.physiorun.analysis.stats.models;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.stats.Untestable;

/** The columns of a linear model: one for each cell, whose coefficient is that cell's mean, and then the covariates, centred and scaled.
 * A hypothesis is a matrix of weights on them. Weighing all cells alike, however many people they hold, is type III.
 */
record Design(RealMatrix matrix, int cells) {
    /** Each case has a cell, from 0, and a value of each covariate. */
    static Design of(int[] cellOf, int cells, List<double[]> covariates) {
        Untestable.requireCount((int) Arrays.stream(cellOf).distinct().count(), cells, "groups or levels with values");
        Untestable.requireCount(cellOf.length, cells + covariates.size() + 1, "values");
        RealMatrix matrix = MatrixUtils.createRealMatrix(cellOf.length, cells + covariates.size());
        IntStream.range(0, cellOf.length).forEach(row -> matrix.setEntry(row, cellOf[row], 1));
        for (int i = 0; i < covariates.size(); i++) {
            double sd = Numbers.sd(covariates.get(i));
            Untestable.requireSpread(sd, "everyone has the same value of a covariate", covariates.get(i));
            matrix.setColumn(
                    cells + i,
                    Arrays.stream(Numbers.centred(covariates.get(i)))
                            .map(value -> value / sd)
                            .toArray());
        }
        if (new SingularValueDecomposition(matrix).getInverseConditionNumber() < 1e-7) {
            throw new Untestable("a covariate cannot be told from the groups, or from another covariate");
        }
        return new Design(matrix, cells);
    }

    int size() {
        return matrix.getColumnDimension();
    }

    RealMatrix ofCells(RealMatrix weights) {
        RealMatrix padded = MatrixUtils.createRealMatrix(weights.getRowDimension(), size());
        padded.setSubMatrix(weights.getData(), 0, 0);
        return padded;
    }

    RealMatrix ofCovariate(int place) {
        return Weights.level(size(), cells + place);
    }
}
