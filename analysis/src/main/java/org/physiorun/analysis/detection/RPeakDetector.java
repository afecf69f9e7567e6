package org.physiorun.analysis.detection;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.signal.IirFilter;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.signal.Resampling;
import org.physiorun.protocols.model.signals.Channel;

/**
 * Finds the R peaks of an ECG, whatever its polarity, unit and offset.
 *
 * <p>The outline is that of Pan and Tompkins, "A real-time QRS detection algorithm": band-pass, envelope, adaptive
 * threshold, T-wave test, search back. It departs from them in three ways. Filters run both ways, so that no delay
 * has to be guessed. Thresholds are medians around each moment, so that one artefact does not blind what follows. And
 * where the peaks do not stand out, there are no beats at all.
 */
public final class RPeakDetector {
    public static final double LEAST_RATE_HZ = 50;
    private static final double CLIPPED_SECONDS = 0.15;
    private static final double EDGE_SECONDS = 1.5;
    private static final double JOLT = 1.8;
    private static final int SPIKE_TEST_BEATS = 150;

    private RPeakDetector() {}

    public static Beats in(Signal ecg) {
        return detect(ecg).beats();
    }

    public static BeatDetection detect(Signal ecg) {
        return ecg.rateHz() < LEAST_RATE_HZ
                ? new BeatDetection(Beats.NONE, List.of())
                : BeatDetection.of(Channel.ECG, ecg, CLIPPED_SECONDS, RPeakDetector::inStretch);
    }

    /** Where a beat at about this time would be marked, on the same side as the beats around it. */
    public static double summitNear(Signal ecg, double time, double[] beats) {
        TimeSpan around = new TimeSpan(time - 4, time + 4);
        for (Signal stretch : ecg.within(around).stretches()) {
            if (stretch.span().contains(time) && stretch.seconds() > 0.5 && ecg.rateHz() >= LEAST_RATE_HZ) {
                Signal slow = Resampling.downTo(stretch, BeatDetection.WORKING_RATE_HZ);
                int[] complexes = DoubleStream.concat(
                                DoubleStream.of(time), Arrays.stream(beats).filter(slow.span()::contains))
                        .mapToInt(at -> Math.min(slow.length() - 1, slow.sampleAt(at)))
                        .toArray();
                return Arrays.stream(summits(slow.with(band(slow, 2, 35)), complexes))
                        .filter(summit -> Math.abs(summit - time) < 0.1)
                        .findFirst()
                        .orElse(time);
            }
        }
        return time;
    }

    private static BeatDetection inStretch(Signal ecg) {
        if (ForeignRhythms.isTooFast(ecg)) {
            return BeatDetection.none(ecg, UnusableStretch.Cause.TOO_FAST);
        }
        BeatDetection found = complexesIn(ecg);
        List<TimeSpan> disturbed = BeatDetection.piecesWhere(
                found.beats().times(), SPIKE_TEST_BEATS, ecg.span(), ForeignRhythms::hasMachineSpikes);
        return disturbed.isEmpty()
                ? found
                : new BeatDetection(
                        found.beats().without(disturbed),
                        Stream.concat(
                                        found.unusable().stream(),
                                        disturbed.stream()
                                                .map(span -> new UnusableStretch(
                                                        Channel.ECG, span, UnusableStretch.Cause.DISTURBED)))
                                .toList());
    }

    private static BeatDetection complexesIn(Signal ecg) {
        // Both bands lack the hum, so it is taken out once.
        double rate = ecg.rateHz();
        double[] quiet = mainsNotches(rate).zeroPhase(ecg.samples(), (int) rate);
        QrsEnvelope envelope = QrsEnvelope.of(ecg.with(bandPass(9, 30, rate).zeroPhase(quiet, (int) rate)));
        int[] complexes = withoutEdgeJolts(ecg, new QrsPicker(envelope, false).pick());
        return BeatDetection.without(
                Channel.ECG,
                Beats.of(summits(ecg.with(bandPass(2, 35, rate).zeroPhase(quiet, (int) rate)), complexes)),
                envelope.indistinct());
    }

    /** An electrode that is put on or let go makes a swing that dwarfs the beats. Nothing between it and the end is a beat. */
    private static int[] withoutEdgeJolts(Signal ecg, int[] complexes) {
        IntToDoubleFunction height =
                at -> Numbers.range(ecg.within(new TimeSpan(ecg.time(at) - 0.08, ecg.time(at) + 0.08))
                        .samples());
        int count = complexes.length;
        if (count < 5) {
            return complexes;
        }
        double edge = EDGE_SECONDS * ecg.rateHz();
        double early = Numbers.median(Arrays.stream(complexes, 0, Math.min(count, 15))
                .mapToDouble(height)
                .toArray());
        double late = Numbers.median(Arrays.stream(complexes, Math.max(0, count - 15), count)
                .mapToDouble(height)
                .toArray());
        int first = Arrays.stream(complexes)
                .filter(at -> at < edge && height.applyAsDouble(at) > JOLT * early)
                .max()
                .orElse(-1);
        int last = Arrays.stream(complexes)
                .filter(at -> at > ecg.length() - edge && height.applyAsDouble(at) > JOLT * late)
                .min()
                .orElse(Integer.MAX_VALUE);
        return Arrays.stream(complexes).filter(at -> at > first && at < last).toArray();
    }

    static double[] band(Signal ecg, double lowHz, double highHz) {
        return bandPass(lowHz, highHz, ecg.rateHz())
                .then(mainsNotches(ecg.rateHz()))
                .zeroPhase(ecg.samples(), (int) ecg.rateHz());
    }

    private static IirFilter bandPass(double lowHz, double highHz, double rate) {
        return IirFilter.highPass(2, lowHz, rate).then(IirFilter.lowPass(4, Math.min(highHz, 0.35 * rate), rate));
    }

    private static IirFilter mainsNotches(double rate) {
        return DoubleStream.of(50, 60)
                .filter(hz -> hz < 0.49 * rate)
                .mapToObj(hz -> IirFilter.notch(hz, 4, rate))
                .reduce(new IirFilter(List.of()), IirFilter::then);
    }

    /**
     * The time of each complex's summit, finer than a sample. All are taken on the side on which most are taller, as
     * hopping between R and S would add to the variability; only a complex of quite another shape takes its own side.
     */
    private static double[] summits(Signal ecg, int[] complexes) {
        double[] x = ecg.samples();
        int reach = (int) Math.round(0.07 * ecg.rateHz());
        int[] highs =
                Arrays.stream(complexes).map(at -> extreme(x, at, reach, 1)).toArray();
        int[] lows =
                Arrays.stream(complexes).map(at -> extreme(x, at, reach, -1)).toArray();
        long upright = IntStream.range(0, highs.length)
                .filter(i -> x[highs[i]] >= -0.8 * x[lows[i]])
                .count();
        int[] usual = 2 * upright >= highs.length ? onOneSummit(x, highs, reach, 1) : onOneSummit(x, lows, reach, -1);
        int[] other = 2 * upright >= highs.length ? lows : highs;
        return IntStream.range(0, complexes.length)
                .map(i -> Math.abs(x[other[i]]) > 2.5 * Math.abs(x[usual[i]]) ? other[i] : usual[i])
                .filter(at -> at > 0 && at < x.length - 1)
                .mapToDouble(at -> ecg.time(at + Numbers.vertex(x[at - 1], x[at], x[at + 1])))
                .toArray();
    }

    /** A notched complex has two summits, of which breathing makes now one and now the other the higher. All keep to the usual one. */
    private static int[] onOneSummit(double[] x, int[] summits, int reach, int sign) {
        int[] rivals =
                Arrays.stream(summits).map(at -> rival(x, at, reach, sign)).toArray();
        long earlier = IntStream.range(0, rivals.length)
                .filter(i -> rivals[i] < summits[i])
                .count();
        long later = IntStream.range(0, rivals.length)
                .filter(i -> rivals[i] > summits[i])
                .count();
        return earlier + later < 0.5 * summits.length
                ? summits
                : IntStream.range(0, rivals.length)
                        .map(i -> later >= earlier ? Math.min(summits[i], rivals[i]) : Math.max(summits[i], rivals[i]))
                        .toArray();
    }

    /** The next highest summit nearby, if it is at least half as high; else the summit itself. */
    private static int rival(double[] x, int summit, int reach, int sign) {
        int rival = summit;
        double height = 0.5 * sign * x[summit];
        for (int i = Math.max(1, summit - reach); i <= Math.min(x.length - 2, summit + reach); i++) {
            if (i != summit
                    && sign * x[i] > height
                    && sign * x[i] > sign * x[i - 1]
                    && sign * x[i] >= sign * x[i + 1]) {
                rival = i;
                height = sign * x[i];
            }
        }
        return rival;
    }

    static int extreme(double[] x, int around, int reach, int sign) {
        int best = around;
        for (int i = Math.max(0, around - reach); i <= Math.min(x.length - 1, around + reach); i++) {
            best = sign * x[i] > sign * x[best] ? i : best;
        }
        return best;
    }
}
