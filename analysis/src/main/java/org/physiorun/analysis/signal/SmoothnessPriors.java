package org.physiorun.analysis.signal;

import java.util.Arrays;

/** Tarvainen, Ranta-aho and Karjalainen, "An advanced detrending method with application to HRV analysis". */
public final class SmoothnessPriors {
    private static final double[] SECOND_DIFFERENCE = {1, -2, 1};

    private SmoothnessPriors() {}

    /** y less (I + λ²DᵀD)⁻¹y. The matrix has five bands, so Gauss's elimination takes time in proportion to the length. */
    public static double[] detrended(double[] values, double lambda) {
        int n = values.length;
        double[] y = Numbers.centred(values);
        double[][] bands = new double[3][n + 2];
        Arrays.fill(bands[0], 1);
        for (int row = 0; row < n - 2; row++) {
            for (int a = 0; a < 3; a++) {
                for (int b = a; b < 3; b++) {
                    bands[b - a][row + a] += lambda * lambda * SECOND_DIFFERENCE[a] * SECOND_DIFFERENCE[b];
                }
            }
        }
        double[] trend = Arrays.copyOf(y, n + 2);
        for (int i = 0; i < n; i++) {
            double next = bands[1][i] / bands[0][i];
            double after = bands[2][i] / bands[0][i];
            bands[0][i + 1] -= next * bands[1][i];
            bands[1][i + 1] -= next * bands[2][i];
            bands[0][i + 2] -= after * bands[2][i];
            trend[i + 1] -= next * trend[i];
            trend[i + 2] -= after * trend[i];
        }
        for (int i = n - 1; i >= 0; i--) {
            trend[i] = (trend[i] - bands[1][i] * trend[i + 1] - bands[2][i] * trend[i + 2]) / bands[0][i];
            y[i] -= trend[i];
        }
        return y;
    }
}
