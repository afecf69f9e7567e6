package org.physiorun.analysis.group.graphs;

import java.util.List;
import org.physiorun.analysis.data.Curve;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.data.TimeSpan;

/**
 * A figure as data.
 *
 * @param name for its file
 * @param curves in colour; those with a name go into the key
 * @param faint drawn behind them, each in the colour of the curve at its place
 * @param annotations blocks along the x axis or, of stacked bars, their names
 * @param marks single points that are picked out
 */
public record Graph(
        String name,
        String title,
        String xLabel,
        String yLabel,
        Form form,
        List<Curve> curves,
        List<List<TimeSeries>> faint,
        List<Marker> annotations,
        List<Band> bands,
        Curve marks) {
    /** Blocks with no known time between them stand apart by this share of their lengths together. */
    static final double APART = 0.03;

    private static final Curve NO_MARKS = new Curve("", TimeSeries.join(List.of()));

    /** The ends of a curve's confidence band. */
    public record Band(TimeSeries low, TimeSeries high) {}

    public Graph(
            String name,
            String title,
            String xLabel,
            String yLabel,
            Form form,
            List<Curve> curves,
            List<List<TimeSeries>> faint,
            List<Marker> annotations) {
        this(name, title, xLabel, yLabel, form, curves, faint, annotations, List.of(), NO_MARKS);
    }

    public Graph with(List<Band> ofCurves, Curve points) {
        return new Graph(name, title, xLabel, yLabel, form, curves, faint, annotations, ofCurves, points);
    }

    public enum Form {
        LINES,
        WIDE_LINES,
        /** Lines around a moment at 0. */
        EVENT,
        DOTS,
        BARS,
        STACKED
    }

    public record Marker(TimeSpan span, String label) {}

    public boolean isEmpty() {
        return curves.stream().allMatch(curve -> curve.points().present().length == 0);
    }
}
