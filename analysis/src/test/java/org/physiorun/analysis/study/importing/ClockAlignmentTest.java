package org.physiorun.analysis.study.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.core.Annotation;
import org.physiorun.analysis.signal.Line;
import org.physiorun.analysis.study.storage.Event;

/** The other system started 12.3 s before the run, and its clock gains 0.2 %. */
class ClockAlignmentTest {
    private static final TimeSpan RECORDED = new TimeSpan(0, 400);

    /** A paced block of 2 min, a pause, and a block without cues. */
    private static List<Event> sent() {
        List<Event> events = new ArrayList<>(List.of(
                Event.at(0, Event.BLOCK, "a", "").marked(1),
                Event.at(147, Event.BLOCK, "b", "").marked(2)));
        IntStream.range(0, 60)
                .forEach(i ->
                        events.add(Event.at(0.001 + 2 * i, Event.CUE, "a", "").marked(i % 2 == 0 ? 251 : 253)));
        return events;
    }

    private static List<Annotation> got(
            Predicate<Event> arrives, Function<Event, String> text, DoubleUnaryOperator lost) {
        return sent().stream()
                .filter(arrives)
                .map(event -> new Annotation(
                        12.3 + 1.002 * event.onset() - lost.applyAsDouble(event.onset()), 0, text.apply(event)))
                .toList();
    }

    private static void isRight(List<Annotation> annotations, TimeSpan recorded) {
        Line clock =
                ClockAlignment.of(sent(), annotations, recorded).orElseThrow().clock();
        assertThat(clock.at(12.3)).isCloseTo(0, within(1e-3));
        assertThat(clock.at(12.3 + 1.002 * 300)).isCloseTo(300, within(1e-3));
    }

    @Test
    void codesAreFoundInAnnotationsAmongOthersWithSomeLost() {
        List<Annotation> annotations = new ArrayList<>(
                got(event -> (int) event.onset() % 14 != 0, event -> "Stimulus/S " + event.marker(), time -> 0));
        annotations.add(new Annotation(30.7, 0, "coughed"));
        isRight(annotations, RECORDED);
    }

    @Test
    void barePulsesAreEnough() {
        isRight(got(event -> true, event -> "pulse", time -> 0), RECORDED);
    }

    @Test
    void aRecordingThatBeganLateIsPlacedByItsEnd() {
        isRight(got(event -> event.onset() > 51, event -> "" + event.marker(), time -> 0), new TimeSpan(63, 400));
    }

    @Test
    void cuesAloneFitAtEveryBreathAndAreRefused() {
        assertThat(ClockAlignment.of(
                        sent(),
                        got(event -> event.onset() > 20 && event.onset() < 80, event -> "" + event.marker(), time -> 0),
                        new TimeSpan(33, 92)))
                .isEmpty();
    }

    @Test
    void aFileThatLostTimeIsRefused() {
        assertThat(ClockAlignment.of(
                        sent(),
                        got(event -> true, event -> "" + event.marker(), time -> time > 105 ? 0.7 : 0),
                        RECORDED))
                .isEmpty();
    }
}
