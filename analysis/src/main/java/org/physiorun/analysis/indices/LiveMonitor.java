package org.physiorun.analysis.indices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.detection.DetectedSignals;
import org.physiorun.analysis.detection.correction.RrCorrection;
import org.physiorun.analysis.indices.breathing.Lirr;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.NoValue;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.RunContext;
import org.physiorun.analysis.indices.core.SlidingWindows;
import org.physiorun.analysis.indices.hrv.WholeRunSeries;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Words;

/**
 * What can be watched during a run. Nearly all are the latest point of an index's own series.
 *
 * @param lagSeconds its latest points are still open to change, and are passed over
 */
public record LiveMonitor(
        String name,
        String label,
        String unit,
        List<Channel> channels,
        double lagSeconds,
        Function<Observation, TimeSeries> series) {
    /** How much history is enough for any of them, beside the baseline. LIRR's high-pass takes a minute to settle. */
    public static final double HISTORY_SECONDS = 75;

    private static final List<Channel> HEART = List.of(Channel.ECG);
    private static final double RATE_SECONDS = 10;

    public static final List<LiveMonitor> ALL = List.of(
            new LiveMonitor("heart_rate", "Heart rate (10 s)", "bpm", HEART, 0, LiveMonitor::heartRate),
            new LiveMonitor(
                    "systolic", "Systolic pressure", "mmHg", List.of(Channel.PRESSURE), 0, LiveMonitor::systolic),
            new LiveMonitor("beats", "Beats so far", "", HEART, 0, LiveMonitor::beats),
            // Its newest bin is still being filled.
            of("lirr_12s", "LIRR", Lirr.STEP_SECONDS),
            new LiveMonitor(
                    "following",
                    "Following the pacer",
                    "%",
                    List.of(),
                    0,
                    observation -> lastThree(seriesOf("pace_compliance", observation))),
            new LiveMonitor("hr_ratio", "Heart rate ratio", "", HEART, 0, WholeRunSeries::hrRatio),
            new LiveMonitor("cv_ratio", "CVRR ratio", "", HEART, 0, WholeRunSeries::cvRatio),
            new LiveMonitor("nep_ratio", "NEP ratio", "", HEART, 0, WholeRunSeries::nepRatio),
            new LiveMonitor("state", "State", "", HEART, 0, WholeRunSeries::states),
            of("nep_frequency", "Breathing, from the heart", 0),
            new LiveMonitor("arv", "ARV", "", HEART, 6, WholeRunSeries::arv));

    /** The latest point of a monitor. */
    public record Point(double time, double value) {}

    private static LiveMonitor of(String index, String label, double lagSeconds) {
        Index own = Indices.named(index);
        return new LiveMonitor(
                index, label, own.unit(), own.channels(), lagSeconds, observation -> seriesOf(index, observation));
    }

    private static TimeSeries seriesOf(String index, Observation observation) {
        return Indices.named(index).value(observation).series().orElseThrow();
    }

    public static LiveMonitor named(String name) {
        return ALL.stream()
                .filter(monitor -> monitor.name.equals(name))
                .findFirst()
                .orElseThrow();
    }

    /**
     * An observation of a run so far, from the beats that are kept of it.
     *
     * @param origin the first beat of the latest stretch, of which only the tail may be given
     */
    public static Observation observe(RunContext context, Recording recent, Beats beats, double origin) {
        RrIntervals corrected = context.plan().correction() ? RrCorrection.of(beats) : RrIntervals.of(beats);
        List<RrIntervals.Stretch> stretches = new ArrayList<>(corrected.stretches());
        if (!stretches.isEmpty()) {
            RrIntervals.Stretch last = stretches.remove(stretches.size() - 1);
            // An interval can be judged only once the next ones are known.
            int judged = last.count() - (context.plan().correction() ? 2 : 0);
            if (judged > 0) {
                stretches.add(last.slice(0, judged).from(origin));
            }
        }
        DetectedSignals detected = DetectedSignals.of(
                new Recording(recent.signals(), Optional.of(beats)),
                context.plan().sensor());
        return context.observe(detected, Map.of(Channel.ECG, new RrIntervals(stretches)), List.of());
    }

    /** Empty while there is too little to go on. */
    public Optional<Point> latest(Observation observation) {
        try {
            TimeSeries all = series.apply(observation);
            double until = observation.span().to() - lagSeconds;
            return IntStream.iterate(all.times().length - 1, i -> i >= 0, i -> i - 1)
                    .filter(i -> all.times()[i] <= until && Double.isFinite(all.values()[i]))
                    .mapToObj(i -> new Point(all.times()[i], all.values()[i]))
                    .findFirst();
        } catch (NoValue notYet) {
            return Optional.empty();
        }
    }

    /** A point that is older than this is of a signal that has since been lost. Cued breaths may be 20 s apart. */
    public double staleSeconds() {
        return 8 + lagSeconds + (channels.isEmpty() ? 20 : 0);
    }

    public String text(double value) {
        return name.equals("state")
                ? WholeRunSeries.STATE_WORDS.get((int) value)
                : (Words.fixed(value, Math.abs(value) < 10 && !unit.equals("%") && !name.equals("beats") ? 2 : 0) + " "
                                + unit)
                        .strip();
    }

    private static TimeSeries beats(Observation observation) {
        Beats recent = observation
                .detected()
                .beats()
                .getOrDefault(Channel.ECG, Beats.NONE)
                .within(new TimeSpan(observation.span().from(), Double.POSITIVE_INFINITY));
        return new TimeSeries(
                new double[] {observation.span().to()},
                new double[] {observation.context().beatsBefore() + recent.count()});
    }

    /** Over two or three breaths, so that their swing is no fall. */
    private static TimeSeries heartRate(Observation observation) {
        double end = observation.requireAllIntervals().stretches().stream()
                .mapToDouble(stretch -> stretch.times()[stretch.count()])
                .max()
                .orElseThrow();
        RrIntervals recent =
                observation.requireAllIntervals().within(List.of(new TimeSpan(end - RATE_SECONDS, end + 1)));
        return new TimeSeries(new double[] {end}, new double[] {
            recent.coveredSeconds() < RATE_SECONDS / 2 ? Double.NaN : 60_000 / Numbers.mean(recent.ms())
        });
    }

    /** The median of the highest pressures in the last few windows of 1.5 s, each of which holds a beat. */
    private static TimeSeries systolic(Observation observation) {
        Signal pressure = observation.require(Channel.PRESSURE);
        int window = (int) (1.5 * pressure.rateHz());
        double[] highs = SlidingWindows.of(
                        pressure.slice(Math.max(0, pressure.length() - 3 * window), pressure.length()),
                        window,
                        window,
                        part -> Numbers.isConstant(part.samples())
                                ? Double.NaN
                                : Arrays.stream(part.samples()).max().orElseThrow())
                .present();
        return new TimeSeries(
                new double[] {pressure.time(pressure.length() - 1.0)},
                new double[] {highs.length < 3 ? Double.NaN : Numbers.median(highs)});
    }

    private static TimeSeries lastThree(TimeSeries followed) {
        double[] values = followed.present();
        return new TimeSeries(new double[] {followed.times()[followed.times().length - 1]}, new double[] {
            Numbers.mean(Arrays.copyOfRange(values, Math.max(0, values.length - 3), values.length))
        });
    }
}
