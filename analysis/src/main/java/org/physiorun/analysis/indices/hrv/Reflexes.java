package org.physiorun.analysis.indices.hrv;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.indices.core.Citations;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.NoValue;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.SlidingWindows;
import org.physiorun.analysis.indices.core.ValidityCondition;
import org.physiorun.analysis.indices.core.ValidityConditions;
import org.physiorun.analysis.signal.IirFilter;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.steps.Activity;

/** The heart's answers to standing up and to a strain, and the strength of its rhythm of breathing by Porges and Bohrer. */
public final class Reflexes {
    private static final double AFTER_STRAIN_SECONDS = 30;
    /** The heart is at its fastest a few beats after the strain is let go. */
    private static final double JUST_AFTER_SECONDS = 5;

    private static final double LATEST_FIRST_BEAT_SECONDS = 3;
    private static final int EPOCH_SECONDS = 30;
    private static final double RATE_HZ = 4;

    private static final Index.Family STANDING = new Index.Family(
            List.of(Channel.ECG),
            "40 intervals from the start",
            Citations.ZIEGLER,
            ValidityConditions.BEATS_AT_THEIR_TIMES);
    private static final Index.Family STRAIN = new Index.Family(
            List.of(Channel.ECG),
            "a strain, and 15 s after it",
            Citations.EWING,
            ValidityConditions.BEATS_AT_THEIR_TIMES);

    public static final List<Index> ALL = List.of(
            STANDING.index(
                            "ratio_30_15",
                            "30:15 ratio",
                            "ratio",
                            "On standing up the heart first races, and then slows again. This is the size of that swing, which tests the vagus nerve.",
                            "Counting from the block's start, when the person stands up: the longest of RR intervals 20 to 40 over the shortest of intervals 5 to 25. The lower limit of normal falls with age, and Ziegler gives it for each age. Ewing's fixed limits are for his narrower windows.",
                            Reflexes::standing)
                    .validIf(marked(
                            Activity.StandUp.class,
                            "the block starts with standing up",
                            "it holds only if the person stood up at the very start"))
                    .reaching(Index.Reach.POOLED),
            STRAIN.index(
                            "valsalva_ratio",
                            "Valsalva ratio",
                            "ratio",
                            "The heart speeds up while one blows against a resistance, and slows afterwards. This is the size of that swing.",
                            "The longest RR interval in the 30 s after the strain, over the shortest during it or in the 5 s after. With no strain marked, the block's shortest stands for its end.",
                            Reflexes::valsalva)
                    .validIf(
                            marked(
                                    Activity.Valsalva.class,
                                    "the strain is marked",
                                    "no strain is marked, so the shortest interval stands for it; it holds only if there was one"))
                    .reaching(Index.Reach.POOLED),
            new Index.Family(
                            List.of(Channel.ECG),
                            "30 s",
                            Citations.PORGES,
                            ValidityConditions.breathingWithin(0.12, 0.4))
                    .index(
                            "rsa_porges_bohrer",
                            "RSA (Porges–Bohrer)",
                            "ln ms²",
                            "The strength of the heart's rhythm of breathing, as psychophysiologists usually give it.",
                            "The intervals' spline at 4 Hz is band-passed from 0.12 to 0.4 Hz (zero-phase Butterworth, order 6, in place of the moving polynomial). The ln of its variance in each epoch of 30 s; the mean.",
                            Reflexes::porgesBohrer)
                    .reaching(Index.Reach.WINDOW));

    private Reflexes() {}

    private static ValidityCondition marked(Class<? extends Activity> kind, String condition, String note) {
        return ValidityCondition.noted(
                condition, observation -> ValidityCondition.when(!kind.isInstance(observation.activity()), () -> note));
    }

    /** Where a protocol says which block has the manoeuvre, the others have no such value. */
    private static void requireItsBlock(Observation observation, Class<? extends Activity> kind, String what) {
        if (!kind.isInstance(observation.activity()) && observation.context().hasActivity(kind)) {
            throw new NoValue("it is only of the block with " + what);
        }
    }

    private static IndexResult.Value standing(Observation observation) {
        requireItsBlock(observation, Activity.StandUp.class, "standing up");
        RrIntervals.Stretch first = observation.requireIntervals(40).stretches().get(0);
        if (first.count() < 40 || first.times()[0] > observation.span().from() + LATEST_FIRST_BEAT_SECONDS) {
            throw new NoValue("needs the first 40 intervals, without a gap");
        }
        return ratio(first, IntStream.range(19, 40), IntStream.range(4, 25));
    }

    private static IndexResult.Value valsalva(Observation observation) {
        requireItsBlock(observation, Activity.Valsalva.class, "a strain");
        RrIntervals all = observation.requireIntervals(10);
        double shortest = Arrays.stream(all.ms()).min().orElseThrow();
        TimeSeries stamped = all.series(stretch -> new TimeSeries(stretch.stamps(), stretch.ms()));
        TimeSpan strain = observation.activity() instanceof Activity.Valsalva valsalva
                ? new TimeSpan(observation.span().from(), observation.span().from() + valsalva.strainSeconds())
                : IntStream.range(0, stamped.times().length)
                        .filter(i -> stamped.values()[i] == shortest)
                        .mapToObj(i -> new TimeSpan(stamped.times()[i] - 1, stamped.times()[i]))
                        .findFirst()
                        .orElseThrow();
        RrIntervals.Stretch stretch = all.stretches().stream()
                .filter(own -> own.times()[0] <= Math.max(strain.from(), strain.to() - JUST_AFTER_SECONDS) + 1
                        && own.times()[own.count()] >= strain.to() + AFTER_STRAIN_SECONDS / 2)
                .findFirst()
                .orElseThrow(() -> new NoValue("needs unbroken beats from the strain until 15 s after it"));
        BiFunction<Double, Double, IntStream> between = (from, to) -> IntStream.range(0, stretch.count())
                .filter(i -> stretch.times()[i + 1] > from && stretch.times()[i + 1] <= to);
        return ratio(
                stretch,
                between.apply(strain.to(), strain.to() + AFTER_STRAIN_SECONDS),
                between.apply(strain.from(), strain.to() + JUST_AFTER_SECONDS));
    }

    /** The longest of some intervals over the shortest of others. It rests on those two alone. */
    private static IndexResult.Value ratio(RrIntervals.Stretch stretch, IntStream slow, IntStream fast) {
        Comparator<Integer> byLength = Comparator.comparingDouble(i -> stretch.ms()[i]);
        int longest = slow.boxed().max(byLength).orElseThrow();
        int shortest = fast.boxed().min(byLength).orElseThrow();
        return IndexResult.Value.of(stretch.ms()[longest] / stretch.ms()[shortest])
                .notingIf(
                        IntStream.of(longest, shortest)
                                .anyMatch(i -> stretch.fixes().get(i) != RrIntervals.Fix.NONE),
                        "it rests on an interval that was corrected");
    }

    private static IndexResult.Value porgesBohrer(Observation observation) {
        IirFilter band = IirFilter.highPass(6, 0.12, RATE_HZ).then(IirFilter.lowPass(6, 0.4, RATE_HZ));
        int epoch = (int) (EPOCH_SECONDS * RATE_HZ);
        return IndexResult.Value.meanOf(observation
                .requireSeconds(EPOCH_SECONDS)
                .series(stretch -> {
                    Signal spline = SlidingWindows.spline(stretch, stretch.ms(), RATE_HZ);
                    return SlidingWindows.of(
                            spline.with(band.zeroPhase(Numbers.detrended(spline.samples()), spline.length())),
                            epoch,
                            epoch,
                            window -> Numbers.isConstant(stretch.ms())
                                    ? Double.NaN
                                    : Math.log(Numbers.variance(window.samples())));
                }));
    }
}
