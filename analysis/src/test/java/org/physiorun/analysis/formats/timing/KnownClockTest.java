package org.physiorun.analysis.formats.timing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.core.ReadingLog;
import org.physiorun.analysis.formats.core.Track;

/**
 * Recordings are made from a known clock, with drift, bursts, stalls, coarse stamps and losses. Each must come back right,
 * or in stated doubt. With {@code -Dclocks=2000}, it makes a long run and prints the counts.
 */
class KnownClockTest {
    enum Stamps {
        EXACT,
        MILLISECONDS,
        WHOLE_SECONDS,
        BURSTS,
        FRAMES
    }

    enum Verdict {
        RIGHT,
        IN_DOUBT,
        FALSE_ALARM,
        SILENTLY_WRONG
    }

    private static final Path FILE = Path.of("known.csv");
    private static final int RECORDINGS = Integer.getInteger("clocks", 150);

    /** Each row's true time and its stamp, and the times of the packets that were lost. */
    record Made(double[] times, double[] stamps, List<Double> lossTimes) {}

    /** A link sends whole packets. It loses some, delays each a little, and may stall and then catch up. */
    private static Made sent(Random random, double[] all, Stamps kind, double packetSeconds) {
        double seconds = all[all.length - 1];
        double delay = 0.001 + 0.02 * random.nextDouble();
        double stallFrom = random.nextBoolean() ? seconds * (0.1 + 0.7 * random.nextDouble()) : seconds + 9;
        double stallTo = stallFrom + 0.2 + 0.7 * random.nextDouble();
        List<TimeSpan> lost = random.doubles(random.nextInt(3), 0.15, 0.85)
                .mapToObj(share -> new TimeSpan(
                        share * seconds, share * seconds + Math.max(packetSeconds, 0.05) * (1 + random.nextInt(3))))
                .toList();
        DoubleList times = new DoubleList();
        DoubleList stamps = new DoubleList();
        List<Double> lossTimes = new ArrayList<>();
        for (int from = 0, to = 0; from < all.length; from = to) {
            double leaves = (Math.floor(all[from] / packetSeconds) + 1) * packetSeconds;
            do {
                to++;
            } while (to < all.length && all[to] < leaves);
            if (lost.stream().anyMatch(span -> span.contains(leaves))) {
                lossTimes.add(all[from]);
                continue;
            }
            double arrives = (leaves > stallFrom && leaves < stallTo ? stallTo : leaves)
                    - delay * Math.log(1 - random.nextDouble());
            for (int row = from; row < to; row++) {
                times.add(all[row]);
                stamps.add(
                        switch (kind) {
                            case EXACT -> all[row];
                            case MILLISECONDS -> Math.rint(1000 * all[row]) / 1000;
                            case WHOLE_SECONDS -> Math.floor(all[row]);
                            case BURSTS -> Math.max(arrives, stamps.size() == 0 ? 0 : stamps.get(stamps.size() - 1));
                            case FRAMES -> arrives - (all[to - 1] - all[row]);
                        });
            }
        }
        return new Made(times.take(), stamps.take(), lossTimes);
    }

    private static Track stamped(double[] values, String unit, Made made) {
        return Track.of(2, "", unit, OptionalDouble.empty(), values)
                .stampedBy(Track.of(1, "time", "s", OptionalDouble.empty(), made.stamps));
    }

    /** Each sample's value is its true time. Every second of signal without a gap must be a true second, to 20 ms and a sample. */
    private static Verdict signal(int seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Stamps kind = Stamps.values()[seed % Stamps.values().length];
        double rate = new double[] {25, 100, 130, 250, 500}[random.nextInt(5)] * (1 + 0.002 * random.nextGaussian());
        double[] all = IntStream.range(0, (int) (rate * (40 + 80 * random.nextDouble())))
                .mapToDouble(i -> i / rate)
                .toArray();
        Made made =
                sent(random, all, kind, Math.max(1, Math.rint(rate * Math.pow(random.nextDouble(), 2) * 0.6)) / rate);
        ReadingLog log = new ReadingLog();
        Signal signal = new TimeBase(FILE, OptionalDouble.empty(), log)
                .signal(stamped(made.times, "", made))
                .orElseThrow();
        int second = (int) signal.rateHz();
        boolean right = signal.stretches().stream()
                .allMatch(stretch -> IntStream.range(second, stretch.length())
                        .allMatch(i -> Math.abs(
                                        stretch.samples()[i] - stretch.samples()[i - second] - second / signal.rateHz())
                                < 0.02 + 1 / rate));
        return verdict(right, log, signal.stretches().size(), made);
    }

    /** The intervals must come back in their true unit, with a gap for each loss. */
    private static Verdict intervals(int seed) {
        Random random = new Random(new SplittableRandom(-1L - seed).nextLong());
        Stamps kind = Stamps.values()[seed % Stamps.values().length];
        double usual = 0.6 + 0.5 * random.nextDouble();
        double[] all = new double[100 + random.nextInt(300)];
        Map<Double, Double> seconds = new HashMap<>();
        for (int i = 0; i < all.length; i++) {
            double interval = usual * (1 + 0.05 * Math.sin(1.3 * i) + 0.02 * random.nextGaussian());
            all[i] = (i == 0 ? 0 : all[i - 1]) + interval;
            seconds.put(all[i], interval);
        }
        Made made = sent(random, all, kind, 1);
        double perSecond = random.nextInt(4) == 0 ? 1024 : 1000;
        ReadingLog log = new ReadingLog();
        Track track = stamped(
                Arrays.stream(made.times)
                        .map(time -> perSecond * seconds.get(time))
                        .toArray(),
                "",
                made);
        Beats beats = new BeatLists(FILE, new TimeBase(FILE, OptionalDouble.empty(), log), log)
                .ofIntervals(track, Optional.empty());
        long gaps = IntStream.range(1, made.times.length)
                .filter(i -> made.times[i] - made.times[i - 1] - seconds.get(made.times[i]) > 0.01)
                .count();
        boolean right = Math.abs(beats.intervalsMs()[0] / 1000 / seconds.get(made.times[0]) - 1) < 1e-6
                && beats.stretches().size() > gaps;
        return verdict(right, log, beats.stretches().size(), made);
    }

    private static Verdict verdict(boolean right, ReadingLog log, int stretches, Made made) {
        boolean doubted = !log.takeDoubts().isEmpty();
        return !right
                ? (doubted ? Verdict.IN_DOUBT : Verdict.SILENTLY_WRONG)
                : doubted || stretches > made.lossTimes.size() + 1 ? Verdict.FALSE_ALARM : Verdict.RIGHT;
    }

    @ParameterizedTest
    @ValueSource(strings = {"signals", "intervals"})
    void eachComesBackRightOrInStatedDoubt(String what) {
        Map<Verdict, List<Integer>> seeds = IntStream.range(0, RECORDINGS)
                .boxed()
                .collect(Collectors.groupingBy(
                        seed -> what.equals("signals") ? signal(seed) : intervals(seed),
                        TreeMap::new,
                        Collectors.toList()));
        seeds.forEach((verdict, found) -> System.out.println(what + ", " + verdict + ": " + found.size()));
        assertThat(seeds.getOrDefault(Verdict.SILENTLY_WRONG, List.of()))
                .hasSizeLessThanOrEqualTo(RECORDINGS * 3 / 100);
        assertThat(seeds.getOrDefault(Verdict.FALSE_ALARM, List.of())).hasSizeLessThanOrEqualTo(RECORDINGS * 3 / 100);
    }
}
