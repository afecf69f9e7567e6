package org.physiorun.analysis.indices;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Curve;
import org.physiorun.analysis.data.Hypnogram;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.indices.PlotView.Layout;
import org.physiorun.analysis.indices.breathing.Lirr;
import org.physiorun.analysis.indices.core.NoValue;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.RrSpectrum;
import org.physiorun.analysis.indices.core.SlidingWindows;
import org.physiorun.analysis.indices.coupling.CardiorespiratoryCoupling;
import org.physiorun.analysis.indices.hrv.FrequencyDomain;
import org.physiorun.analysis.signal.ArModel;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.signal.Resampling;
import org.physiorun.analysis.signal.Spectrum;
import org.physiorun.protocols.model.signals.Channel;

/** Every view that there is. */
public final class PlotViews {
    public static final String SWINGS = "rsa_by_period";

    /** The curve of the heart rate that holds only the intervals that were corrected. */
    public static final String CORRECTED = "corrected";

    /** Each person is shown by these. */
    public static final List<String> USUAL =
            List.of("hypnogram", "respiration", "heart_rate", "breath_spectrum", "spectrum", "poincare");

    private static final String TIME = "time (s)";
    private static final String FREQUENCY = "frequency (Hz)";
    private static final int MOST_POINTS = 1500;
    private static final double ECG_SECONDS = 30;
    private static final int LONGEST_SHIFT = 20;

    public static final List<PlotView> ALL = List.of(
            one(
                    "respiration",
                    "respiration",
                    TIME,
                    "respiration (sensor units)",
                    Layout.ALONG,
                    observation -> outline(observation.require(Channel.RESPIRATION), 0.4)),
            new PlotView(
                    "heart_rate",
                    "heart rate, beat by beat",
                    TIME,
                    "heart rate (bpm)",
                    Layout.ALONG,
                    observation -> List.of(
                            new Curve("", observation.intervals().heartRate()),
                            new Curve(CORRECTED, corrected(observation.intervals())))),
            one(
                    "pressure",
                    "blood pressure",
                    TIME,
                    "pressure (mmHg)",
                    Layout.ALONG,
                    observation -> outline(observation.require(Channel.PRESSURE), 3)),
            one(
                    "hypnogram",
                    "scored stages",
                    TIME,
                    "stage (0 awake, −0.5 REM, −1 to −4)",
                    Layout.ALONG,
                    PlotViews::hypnogram),
            one("ecg", "the first 30 s of the ECG", TIME, "ECG (signal units)", Layout.APART, PlotViews::ecg),
            new PlotView(
                    EcgStrip.VIEW, "five seconds of the ECG", TIME, "ECG (signal units)", Layout.APART, EcgStrip::of),
            one(
                    "spectrum",
                    "Welch's spectrum of the intervals",
                    FREQUENCY,
                    "power (ms²/Hz)",
                    Layout.OVERLAID,
                    observation -> welch(FrequencyDomain.welch(observation))),
            one(
                    "ar_spectrum",
                    "Burg AR(10) spectrum of the heart rate",
                    FREQUENCY,
                    "power (dB re 1 bpm²/Hz)",
                    Layout.OVERLAID,
                    PlotViews::arSpectrum),
            one(
                    "breath_spectrum",
                    "Welch's spectrum of the respiration",
                    FREQUENCY,
                    "power (sensor units²/Hz)",
                    Layout.OVERLAID,
                    PlotViews::breathSpectrum),
            one("poincare", "Poincaré plot", "interval (ms)", "next interval (ms)", Layout.CLOUD, PlotViews::poincare),
            new PlotView(
                    "hrv_bands",
                    "the heart rate's LF and HF parts",
                    TIME,
                    "heart rate less its mean (bpm)",
                    Layout.APART,
                    FrequencyDomain::parts),
            one(
                    "lirr_orders",
                    "final prediction error of the breathing curve's model",
                    "order",
                    "FPE (dB re order 1)",
                    Layout.OVERLAID,
                    PlotViews::predictionErrors),
            new PlotView(
                    "lirr_spectra",
                    "Burg spectra of the breathing curve",
                    FREQUENCY,
                    "power (dB re 1 unit²/Hz)",
                    Layout.APART,
                    observation -> IntStream.of(4, 8, 15)
                            .mapToObj(order -> new Curve("order " + order, burg(Lirr.curve(observation), order, 1)))
                            .toList()),
            one(
                    "nep_shift",
                    "error of nep_frequency against its shift in time",
                    "moved earlier by (s)",
                    "error (%)",
                    Layout.OVERLAID,
                    observation -> tabulate(
                            0, LONGEST_SHIFT, 1, shift -> CardiorespiratoryCoupling.nepError(observation, shift))),
            one(
                    SWINGS,
                    "RSA amplitude against the breath's length",
                    "period (s)",
                    "RSA amplitude (bpm)",
                    Layout.CLOUD,
                    CardiorespiratoryCoupling::swingsByPeriod));

    private PlotViews() {}

    /** A view of that name, or else the series of that index. */
    public static PlotView named(String name) {
        return ALL.stream()
                .filter(view -> view.name().equals(name))
                .findFirst()
                .orElseGet(() -> PlotView.of(Indices.named(name)));
    }

    private static PlotView one(
            String name, String label, String x, String y, Layout layout, Function<Observation, TimeSeries> formula) {
        return new PlotView(
                name, label, x, y, layout, observation -> List.of(new Curve("", formula.apply(observation))));
    }

    private static TimeSeries outline(Signal signal, double leastSeconds) {
        return Resampling.outline(signal, Math.max(leastSeconds, 2 * signal.seconds() / MOST_POINTS));
    }

    private static TimeSeries corrected(RrIntervals intervals) {
        return intervals.series(stretch -> {
            int[] places = IntStream.range(0, stretch.count())
                    .filter(i -> stretch.fixes().get(i) != RrIntervals.Fix.NONE)
                    .toArray();
            return new TimeSeries(
                    Arrays.stream(places)
                            .mapToDouble(i -> stretch.times()[i + 1])
                            .toArray(),
                    Arrays.stream(places)
                            .mapToDouble(i -> 60_000 / stretch.ms()[i])
                            .toArray());
        });
    }

    private static TimeSeries ecg(Observation observation) {
        Signal ecg = observation.detected().recording().signal(Channel.ECG).orElseThrow(() -> new NoValue("needs ECG"));
        return outline(
                ecg.within(observation
                        .span()
                        .intersect(new TimeSpan(
                                observation.span().from(), observation.span().from() + ECG_SECONDS))),
                0);
    }

    private static TimeSeries hypnogram(Observation observation) {
        List<Hypnogram.Scored> epochs = observation.context().hypnogram().epochs(observation.span());
        return new TimeSeries(
                epochs.stream().mapToDouble(epoch -> epoch.span().to()).toArray(),
                epochs.stream()
                        .mapToDouble(epoch -> switch (epoch.stage()) {
                            case W, MT -> 0;
                            case R -> -0.5;
                            default -> -Integer.parseInt(epoch.stage().word());
                        })
                        .toArray());
    }

    /** On one grid, so that spectra can be averaged. */
    private static TimeSeries welch(Spectrum spectrum) {
        return tabulate(0, 0.5, 1 / 256.0, hz -> spectrum.density()[(int) Math.round(hz / spectrum.binHz())]);
    }

    private static TimeSeries breathSpectrum(Observation observation) {
        double[] x = Numbers.detrended(
                Collections.max(observation.requireCurves(0.5, 40), Comparator.comparingInt(Signal::length))
                        .samples());
        return welch(Spectrum.welch(x, Math.min(x.length, 256), 512, 2));
    }

    private static TimeSeries arSpectrum(Observation observation) {
        RrIntervals.Stretch stretch = observation.longest(RrSpectrum.LEAST_SECONDS);
        return burg(
                Numbers.centred(SlidingWindows.spline(stretch, stretch.bpm(), 2).samples()), 10, 0.5);
    }

    /** Of values at 2 Hz. */
    private static TimeSeries burg(double[] x, int order, double highestHz) {
        ArModel model = ArModel.burg(x, 0, x.length, order);
        double residual = ArModel.burgResidual(x, order);
        return tabulate(0, highestHz, highestHz / 400, hz -> 10 * Math.log10(residual / model.gain(Math.PI * hz)));
    }

    private static TimeSeries predictionErrors(Observation observation) {
        double[] x = Lirr.curve(observation);
        DoubleUnaryOperator fpe =
                order -> ArModel.burgResidual(x, (int) order) * (x.length + order + 1) / (x.length - order - 1);
        return tabulate(1, 20, 1, order -> 10 * Math.log10(fpe.applyAsDouble(order) / fpe.applyAsDouble(1)));
    }

    private static TimeSeries poincare(Observation observation) {
        List<RrIntervals.Stretch> stretches = observation.intervals().stretches();
        return new TimeSeries(
                stretches.stream()
                        .flatMapToDouble(stretch -> Arrays.stream(stretch.ms(), 0, stretch.count() - 1))
                        .toArray(),
                stretches.stream()
                        .flatMapToDouble(stretch -> Arrays.stream(stretch.ms(), 1, stretch.count()))
                        .toArray());
    }

    private static TimeSeries tabulate(double from, double to, double step, DoubleUnaryOperator function) {
        double[] x = IntStream.rangeClosed(0, (int) Math.round((to - from) / step))
                .mapToDouble(i -> from + i * step)
                .toArray();
        return new TimeSeries(x, Arrays.stream(x).map(function).toArray());
    }
}
