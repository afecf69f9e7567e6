package org.physiorun.analysis.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.physiorun.analysis.signal.Numbers;

/** Decides which peaks of an envelope are QRS complexes. */
final class QrsPicker {
    private static final double REFRACTORY_SECONDS = 0.2;
    private static final double T_WAVE_SECONDS = 0.36;
    private static final double DICROTIC_SECONDS = 0.45;

    private static final double SURE = 0.3;
    private static final double POSSIBLE = 0.08;
    private static final double NOISY = 0.12;
    private static final int RHYTHM_BEATS = 5;

    /**
     * One peak.
     *
     * @param height from 0, the floor, to 1, a usual beat
     */
    private record Peak(int at, double strength, double height) {}

    private final QrsEnvelope envelope;
    private final double rateHz;

    private final boolean upstrokes;

    /** With {@code upstrokes}, the peaks are those of a pulse wave's slope, and the echo is its dicrotic wave. */
    QrsPicker(QrsEnvelope envelope, boolean upstrokes) {
        this.upstrokes = upstrokes;
        this.envelope = envelope;
        this.rateHz = envelope.band().rateHz();
    }

    /** The complexes' places, in samples. */
    int[] pick() {
        List<Peak> peaks = peaks();
        List<Peak> sure =
                withoutEchoes(peaks.stream().filter(peak -> peak.height >= SURE).toList());
        return withMissed(withoutIntruders(upstrokes ? withoutDicroticWaves(sure) : sure), peaks).stream()
                .mapToInt(Peak::at)
                .toArray();
    }

    /** The points that are the highest within the refractory time on both sides. */
    private List<Peak> peaks() {
        double[] strength = envelope.strength();
        int reach = Math.max(1, (int) (REFRACTORY_SECONDS * rateHz));
        List<Peak> peaks = new ArrayList<>();
        for (int i = 1; i < strength.length - 1; ) {
            // It climbs to the first point that nothing soon after it tops.
            int end = Math.min(strength.length, i + reach + 1);
            double top = strength[i];
            for (int next = i + 1; next < end; next++) {
                if (strength[next] > top) {
                    i = next;
                    top = strength[next];
                    end = Math.min(strength.length, i + reach + 1);
                }
            }
            if (i < strength.length - 1 && topsThoseBefore(strength, i, reach)) {
                double floor = envelope.floor(i);
                peaks.add(new Peak(i, top, (top - floor) / Math.max(envelope.level(i) - floor, floor)));
            }
            i = end;
        }
        return peaks;
    }

    private static boolean topsThoseBefore(double[] strength, int at, int reach) {
        for (int i = at - 1; i >= Math.max(0, at - reach); i--) {
            if (strength[i] >= strength[at]) {
                return false;
            }
        }
        return true;
    }

    /** A much weaker peak just after a beat is its T wave, and one just before is its P wave. */
    private List<Peak> withoutEchoes(List<Peak> peaks) {
        return IntStream.range(0, peaks.size())
                .filter(i -> i == 0 || !isEcho(peaks.get(i), peaks.get(i - 1)))
                .filter(i -> i == peaks.size() - 1 || !isEcho(peaks.get(i), peaks.get(i + 1)))
                .mapToObj(peaks::get)
                .toList();
    }

    private boolean isEcho(Peak peak, Peak beat) {
        double seconds = (peak.at - beat.at) / rateHz;
        if (upstrokes) {
            return seconds > 0 && seconds < DICROTIC_SECONDS && peak.strength < 0.6 * beat.strength;
        }
        return seconds < T_WAVE_SECONDS && seconds > -0.28 && sharpness(peak) < 0.55 * sharpness(beat);
    }

    /** A large dicrotic wave is nearly as steep as the beat, but it comes early, and weaker, after beat upon beat. */
    private List<Peak> withoutDicroticWaves(List<Peak> peaks) {
        IntPredicate follows = i -> i > 0
                && i < peaks.size()
                && peaks.get(i).at - peaks.get(i - 1).at < DICROTIC_SECONDS * rateHz
                && peaks.get(i).strength < 0.9 * peaks.get(i - 1).strength
                && (i == peaks.size() - 1 || peaks.get(i).strength < 0.9 * peaks.get(i + 1).strength);
        return IntStream.range(0, peaks.size())
                .filter(i -> !follows.test(i)
                        || IntStream.rangeClosed(i - 6, i + 6).filter(follows).count() < 3)
                .mapToObj(peaks::get)
                .toList();
    }

    /** The steepest slope near a peak: a tall T wave is still a slow one. */
    private double sharpness(Peak peak) {
        double[] x = envelope.band().samples();
        int reach = (int) (0.06 * rateHz);
        double steepest = 0;
        for (int i = Math.max(1, peak.at - reach); i <= Math.min(x.length - 1, peak.at + reach); i++) {
            steepest = Math.max(steepest, Math.abs(x[i] - x[i - 1]));
        }
        return steepest;
    }

    /** A peak that cuts one ordinary interval in two is noise if it is weak, or if there is much noise about. */
    private List<Peak> withoutIntruders(List<Peak> beats) {
        double[] intervals = intervals(beats);
        List<Peak> kept = new ArrayList<>();
        for (int i = 0; i < beats.size(); i++) {
            Peak peak = beats.get(i);
            if (!kept.isEmpty() && i < beats.size() - 1) {
                Peak before = kept.get(kept.size() - 1);
                Peak after = beats.get(i + 1);
                boolean weak = peak.strength < 0.7 * Math.min(before.strength, after.strength)
                        && after.at - before.at < 1.25 * usual(intervals, i);
                if (weak || (isNoisy(peak) && Math.abs((after.at - before.at) / steady(intervals, i) - 1) < 0.2)) {
                    continue;
                }
            }
            kept.add(peak);
        }
        return kept;
    }

    /** Looks again, with a lower threshold, in each interval that is too long. */
    private List<Peak> withMissed(List<Peak> beats, List<Peak> peaks) {
        double[] intervals = intervals(beats);
        List<Peak> all = new ArrayList<>();
        int next = 0;
        for (int i = 0; i < beats.size(); i++) {
            int first = next;
            while (peaks.get(next).at < beats.get(i).at) {
                next++;
            }
            if (i > 0) {
                searchBack(beats.get(i - 1), beats.get(i), peaks.subList(first, next), usual(intervals, i), all);
            }
            all.add(beats.get(i));
        }
        return all;
    }

    private void searchBack(Peak before, Peak after, List<Peak> between, double usual, List<Peak> found) {
        if (after.at - before.at < 1.5 * usual) {
            return;
        }
        double clear = Math.max(0.55 * usual, Math.min(T_WAVE_SECONDS * rateHz, 0.8 * usual));
        between.stream()
                .filter(peak -> peak.at - before.at > clear && after.at - peak.at > 0.55 * usual)
                .filter(peak -> peak.height >= POSSIBLE && peak.strength > 2.5 * envelope.floor(peak.at))
                .max(Comparator.comparingDouble(Peak::strength))
                .ifPresent(peak -> {
                    searchBack(before, peak, between, usual, found);
                    found.add(peak);
                    searchBack(peak, after, between, usual, found);
                });
    }

    private static double[] intervals(List<Peak> beats) {
        return IntStream.range(1, beats.size())
                .mapToDouble(i -> beats.get(i).at - beats.get(i - 1).at)
                .toArray();
    }

    private boolean isNoisy(Peak peak) {
        return envelope.floor(peak.at) > NOISY * envelope.level(peak.at);
    }

    /** Over more beats, and leaning to the longer intervals, as noise only ever shortens them. */
    private static double steady(double[] intervals, int beat) {
        return Numbers.quantile(
                Arrays.copyOfRange(
                        intervals,
                        Math.max(0, beat - 4 * RHYTHM_BEATS),
                        Math.min(intervals.length, beat + 4 * RHYTHM_BEATS)),
                0.65);
    }

    private static double usual(double[] intervals, int beat) {
        return Numbers.median(intervals, beat - RHYTHM_BEATS, beat + RHYTHM_BEATS);
    }
}
