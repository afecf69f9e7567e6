package org.physiorun.analysis.detection.correction;

import java.util.Optional;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.signal.Numbers;

/** What the ECG itself says of a beat whose timing is in doubt. */
public record BeatMorphology(Optional<Signal> ecg) {
    public static final BeatMorphology UNKNOWN = new BeatMorphology(Optional.empty());

    private static final double QRS_REACH_SECONDS = 0.08;
    private static final int STEPS = 20;
    private static final double ALIKE = 0.94;
    private static final double UNLIKE = 0.86;
    private static final double[] HUM_OFFSETS = {-11 / 1200.0, -1 / 1200.0, 1 / 1200.0, 11 / 1200.0};

    /** Whether a beat looks unlike the two beside it, while they look alike. */
    boolean isOdd(double before, double beat, double after) {
        double[] own = complex(beat);
        double[] earlier = complex(before);
        if (own.length == 0 || earlier.length == 0 || !(Numbers.correlation(own, earlier) < UNLIKE)) {
            return false;
        }
        double[] later = complex(after);
        return later.length > 0
                && Numbers.correlation(own, later) < UNLIKE
                && Numbers.correlation(earlier, later) > ALIKE;
    }

    /** Whether the signal between two beats, past the T wave, has nothing nearly as steep as they are. */
    boolean isPause(double before, double after) {
        return ecg.filter(signal -> steepest(signal, new TimeSpan(before + 0.4, after - 0.25))
                        < 0.25 * Math.min(steepest(signal, around(before)), steepest(signal, around(after))))
                .isPresent();
    }

    private static TimeSpan around(double beat) {
        return new TimeSpan(beat - QRS_REACH_SECONDS, beat + QRS_REACH_SECONDS);
    }

    /** The greatest change in 20 ms, over which mains hum cancels. NaN where there is a gap. */
    private static double steepest(Signal signal, TimeSpan span) {
        double[] x = signal.within(span).samples();
        int step = (int) Math.max(1, Math.round(0.02 * signal.rateHz()));
        return IntStream.range(step, x.length)
                .mapToDouble(i -> Math.abs(x[i] - x[i - step]))
                .max()
                .orElse(Double.NaN);
    }

    /** At even times around the beat, between samples too. None near a gap, or where the rate is too low to show a shape. */
    private double[] complex(double beat) {
        double[] values = ecg.filter(signal -> signal.rateHz() >= 100
                        && signal.span().contains(beat - 0.11)
                        && signal.span().contains(beat + 0.11))
                .map(signal -> Numbers.detrended(withoutHum(signal, beat)))
                .orElse(new double[0]);
        return values.length == 0 || Double.isNaN(values[0]) ? new double[0] : values;
    }

    /** Values half a period of the mains apart cancel its hum: 10 ms for 50 Hz, and 8.3 ms for 60 Hz. */
    private static double[] withoutHum(Signal signal, double beat) {
        double[] x = signal.samples();
        double[] values = new double[2 * STEPS + 1];
        double step = QRS_REACH_SECONDS / STEPS * signal.rateHz();
        for (double offset : HUM_OFFSETS) {
            double first = (beat - QRS_REACH_SECONDS + offset - signal.start()) * signal.rateHz();
            for (int i = 0; i < values.length; i++) {
                double at = first + i * step;
                int sample = (int) at;
                values[i] += x[sample] + (x[sample + 1] - x[sample]) * (at - sample);
            }
        }
        return values;
    }
}
