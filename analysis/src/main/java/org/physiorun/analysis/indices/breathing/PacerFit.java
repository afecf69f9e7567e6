package org.physiorun.analysis.indices.breathing;

import org.physiorun.analysis.data.TimeSeries;

/** How a curve of the breathing, or of the heart rate, keeps to a pacer. */
sealed interface PacerFit permits CuedFit, SteadyRateFit {
    /** Each cued breath's correlation with the pacer's curve; NaN where the signal is missing. */
    TimeSeries correlations();

    /** Of the curve within each cued breath, in radians; NaN where it is missing. */
    double[] phases();

    double lag();

    double locking();
}
