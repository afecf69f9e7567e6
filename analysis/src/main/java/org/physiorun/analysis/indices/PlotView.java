package org.physiorun.analysis.indices;

import java.util.List;
import java.util.function.Function;
import org.physiorun.analysis.data.Curve;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.NoValue;
import org.physiorun.analysis.indices.core.Observation;

/** One way to plot a block. */
public record PlotView(
        String name,
        String label,
        String xLabel,
        String yLabel,
        Layout layout,
        Function<Observation, List<Curve>> formula) {
    /** How the blocks of a run share a figure. */
    public enum Layout {
        /** One after another in time. */
        ALONG,
        /** As lines over each other. */
        OVERLAID,
        /** As dots over each other. */
        CLOUD,
        /** Each has its own. */
        APART
    }

    /** An index's series. Its points come with the index's value, so it has no formula of its own. */
    static PlotView of(Index index) {
        return new PlotView(
                index.name(), index.label(), "time (s)", index.axis(), Layout.ALONG, observation -> List.of());
    }

    /** Empty where the block lacks what it takes. */
    public List<Curve> draw(Observation observation) {
        try {
            return formula.apply(observation).stream()
                    .map(curve -> new Curve(
                            curve.name(), curve.points().map(value -> Double.isFinite(value) ? value : Double.NaN)))
                    .filter(curve ->
                            curve.points().present().length > (curve.name().equals(PlotViews.CORRECTED) ? 0 : 1))
                    .toList();
        } catch (NoValue lack) {
            return List.of();
        }
    }
}
