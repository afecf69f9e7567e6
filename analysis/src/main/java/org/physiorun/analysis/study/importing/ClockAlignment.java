package org.physiorun.analysis.study.importing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.core.Annotation;
import org.physiorun.analysis.signal.Line;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.study.storage.Event;

/**
 * How another system's clock lies on a run's, from the markers that the run sent and the system got.
 *
 * @param clock from the other system's seconds to the run's
 * @param expected the markers that were sent while the other system recorded
 * @param worstSeconds how far the worst matched marker lies from the line
 */
record ClockAlignment(Line clock, int matched, int expected, double worstSeconds) {
    /** The jitter of a port and of a slowly sampled channel. */
    private static final double NEAR_SECONDS = 0.06;

    private static final double MOST_DRIFT = 0.01;
    /** Over this long, the matches so far tell the drift. */
    private static final double SETTLED_SECONDS = 30;

    private static final double SETTLED_DRIFT = 0.003;
    private static final double LEAST_SHARE = 0.7;
    private static final int ANCHORS = 3;
    private static final int MOST_MARKERS = 50_000;
    private static final int ANY = -1;
    private static final Pattern CODE = Pattern.compile("(?s)(?:\\D{0,30}|.*, code )(\\d{1,3})(\\.0*)?\\s*");

    private record Pulse(double time, int code) {}

    /** Markers that were matched: their times on the two clocks. */
    private record Pairs(double[] there, double[] here) {
        int count() {
            return here.length;
        }

        /** One that is late by itself must not tilt the line. */
        Line line() {
            return count() == 1
                    ? new Line(here[0] - there[0], 1)
                    : count() < 6 ? Line.through(there, here) : Line.robust(there, here);
        }
    }

    /** By their codes where those came through, and else by their times alone. Empty unless they fit in exactly one way. */
    static Optional<ClockAlignment> of(List<Event> events, List<Annotation> annotations, TimeSpan recorded) {
        List<Pulse> sent = events.stream()
                .filter(event -> event.marker() != 0)
                .map(event -> new Pulse(event.onset(), event.marker()))
                .sorted(Comparator.comparingDouble(Pulse::time))
                .toList();
        Set<Integer> codes = sent.stream().map(Pulse::code).collect(Collectors.toSet());
        List<Pulse> got = annotations.stream()
                .map(annotation -> new Pulse(annotation.time(), code(annotation.text())))
                .sorted(Comparator.comparingDouble(Pulse::time))
                .toList();
        List<Pulse> coded =
                got.stream().filter(pulse -> codes.contains(pulse.code)).toList();
        Optional<ClockAlignment> byCode = fit(sent, coded, recorded);
        // Codes that came through and do not fit are another order of blocks, however well their times agree.
        boolean telling =
                coded.stream().map(Pulse::code).distinct().count() > 1 && coded.size() >= LEAST_SHARE * got.size();
        return telling ? byCode : byCode.or(() -> fit(anonymous(sent), anonymous(got), recorded));
    }

    private static int code(String text) {
        Matcher number = CODE.matcher(text);
        return number.matches() ? Integer.parseInt(number.group(1)) : ANY;
    }

    /** Without their codes, two that follow at once are one pulse. */
    private static List<Pulse> anonymous(List<Pulse> pulses) {
        return IntStream.range(0, pulses.size())
                .filter(i -> i == 0 || pulses.get(i).time - pulses.get(i - 1).time > NEAR_SECONDS)
                .mapToObj(i -> new Pulse(pulses.get(i).time, ANY))
                .toList();
    }

    private static Optional<ClockAlignment> fit(List<Pulse> sent, List<Pulse> got, TimeSpan recorded) {
        if (got.size() > MOST_MARKERS) {
            return Optional.empty();
        }
        // What the two lists share begins at the start of one of them, and ends at the end of one.
        List<Pairs> tried = new ArrayList<>();
        for (int i = 0; i < sent.size(); i++) {
            for (int j = 0;
                    j < got.size();
                    j = isEdge(i, sent) || j + 1 < ANCHORS ? j + 1 : Math.max(j + 1, got.size() - ANCHORS)) {
                if (sent.get(i).code == got.get(j).code) {
                    Pairs pairs = follow(sent, got, i, j);
                    tried.removeIf(other -> other.count() < pairs.count());
                    if (tried.isEmpty()
                            || (tried.get(0).count() == pairs.count()
                                    && tried.size() < 2
                                    && differ(tried.get(0), pairs))) {
                        tried.add(pairs);
                    }
                }
            }
        }
        return tried.size() == 1 ? judge(tried.get(0), sent, got, recorded) : Optional.empty();
    }

    private static boolean isEdge(int place, List<Pulse> all) {
        return place < ANCHORS || place >= all.size() - ANCHORS;
    }

    private static boolean differ(Pairs a, Pairs b) {
        return Math.abs(a.line().at(b.there[0]) - b.here[0]) > 2 * NEAR_SECONDS;
    }

    /** Goes outwards from one pair, and expects each marker where the matches so far put it. */
    private static Pairs follow(List<Pulse> sent, List<Pulse> got, int i, int j) {
        DoubleList there = new DoubleList();
        DoubleList here = new DoubleList();
        here.add(sent.get(i).time);
        there.add(got.get(j).time);
        for (int way : new int[] {-1, 1}) {
            Pulse lastSent = sent.get(i);
            int last = j;
            int next = j + way;
            for (int k = i + way; k >= 0 && k < sent.size() && next >= 0 && next < got.size(); k += way) {
                double covered = lastSent.time - sent.get(i).time;
                boolean settled = Math.abs(covered) > SETTLED_SECONDS;
                double ahead = sent.get(k).time - lastSent.time;
                double due =
                        got.get(last).time + ahead * (settled ? (got.get(last).time - got.get(j).time) / covered : 1);
                double slack = NEAR_SECONDS + Math.abs(ahead) * (settled ? SETTLED_DRIFT : MOST_DRIFT);
                while (next >= 0 && next < got.size() && way * (got.get(next).time - due) < -slack) {
                    next += way;
                }
                for (int n = next; n >= 0 && n < got.size() && way * (got.get(n).time - due) <= slack; n += way) {
                    if (got.get(n).code == sent.get(k).code) {
                        here.add(sent.get(k).time);
                        there.add(got.get(n).time);
                        lastSent = sent.get(k);
                        last = n;
                        next = n + way;
                        break;
                    }
                }
            }
        }
        return new Pairs(there.take(), here.take());
    }

    private static Optional<ClockAlignment> judge(Pairs pairs, List<Pulse> sent, List<Pulse> got, TimeSpan recorded) {
        Line clock = pairs.line();
        TimeSpan covered = new TimeSpan(clock.at(recorded.from()), clock.at(recorded.to()));
        int expected = Math.max(pairs.count(), (int)
                sent.stream().filter(pulse -> covered.contains(pulse.time)).count());
        TimeSpan run = new TimeSpan(sent.get(0).time, sent.get(sent.size() - 1).time);
        double[] distances = clock.distances(pairs.there, pairs.here);
        DoubleSummaryStatistics matched = Arrays.stream(pairs.here).summaryStatistics();
        // Markers that go on arriving, but no longer on time, show that the file lost or gained time there.
        long astray = got.stream()
                .mapToDouble(pulse -> clock.at(pulse.time))
                .filter(time -> run.contains(time) && (time < matched.getMin() - 1 || time > matched.getMax() + 1))
                .count();
        boolean sound = pairs.count() >= LEAST_SHARE * expected
                && pairs.count() >= Math.min(sent.size(), 2)
                && (astray == 0 || pairs.count() == expected)
                && Math.abs(clock.slope() - 1) < MOST_DRIFT
                && Numbers.quantile(distances, 0.9) < NEAR_SECONDS;
        return sound
                ? Optional.of(new ClockAlignment(clock, pairs.count(), expected, Numbers.quantile(distances, 1)))
                : Optional.empty();
    }
}
