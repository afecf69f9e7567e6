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
 */
public record Graph(
        String name,
        String title,
        String xLabel,
        String yLabel,
        Form form,
        List<Curve> curves,
        List<List<TimeSeries>> faint,
        List<Marker> annotations) {
    public enum Form {
        LINES,
        DOTS,
        BARS,
        STACKED
    }

    public record Marker(TimeSpan span, String label) {}

    public boolean isEmpty() {
        return curves.stream().allMatch(curve -> curve.points().present().length == 0);
    }
}
