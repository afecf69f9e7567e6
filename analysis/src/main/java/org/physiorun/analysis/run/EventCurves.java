package org.physiorun.analysis.run;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Curve;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.indices.PlotViews;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.protocols.model.analysis.PlannedFigure;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.plan.Scene;

/** A signal around each moment of one kind, on a grid that all people share. */
public final class EventCurves {
    private static final int POINTS = 240;
    /** Beats are wanted on both sides of the first and the last point. */
    private static final double MARGIN_SECONDS = 4;

    private EventCurves() {}

    /** The name of these curves among a block's views. */
    public static String name(PlannedFigure.EventAverage figure) {
        return figure.view() + " at " + figure.at() + " " + figure.before() + figure.after();
    }

    /** A change of posture belongs to the block that follows it. */
    static List<Curve> of(PlannedFigure.EventAverage figure, Run run, Block block, Observation observation) {
        double start = run.take(block.id()).orElseThrow().onset();
        List<Event> postures = run.events().stream()
                .filter(event ->
                        event.is(Scene.Type.POSTURE.word()) && event.value().equals(figure.at()))
                .toList();
        double previous = run.events().stream()
                .filter(event -> event.is(Event.BLOCK))
                .mapToDouble(Event::onset)
                .filter(onset -> onset < start)
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
        DoubleStream moments = postures.isEmpty()
                ? DoubleStream.of(start)
                        .filter(onset -> block.id().equals(figure.at())
                                || block.condition().containsValue(figure.at()))
                : postures.stream().mapToDouble(Event::onset).filter(onset -> onset > previous && onset <= start);
        double before = figure.before().toMillis() / 1000.0;
        double after = figure.after().toMillis() / 1000.0;
        double[] times = IntStream.rangeClosed(0, POINTS)
                .mapToDouble(i -> (before + after) * i / POINTS - before)
                .toArray();
        return moments.boxed()
                .flatMap(moment -> PlotViews.named(figure.view())
                        .draw(observation.elsewhere(
                                new TimeSpan(moment - before - MARGIN_SECONDS, moment + after + MARGIN_SECONDS)))
                        .stream()
                        .limit(1)
                        .map(curve -> new Curve(
                                "",
                                new TimeSeries(
                                        times,
                                        Arrays.stream(times)
                                                .map(time -> curve.points().between(moment + time))
                                                .toArray()))))
                .toList();
    }
}
