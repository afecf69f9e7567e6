package org.physiorun.protocols.model.analysis;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** A figure that a protocol asks for, beside those of its tests. A view is a named plot of a block, or an index's series. */
public sealed interface PlannedFigure {
    /** Those that must be drawn of every block for it. */
    default List<String> views() {
        return this instanceof Course course
                ? List.of(course.view)
                : this instanceof Average average ? List.of(average.view) : List.of();
    }

    /** These views of one person, and of each on their own page. */
    record Example(List<String> views) implements PlannedFigure {}

    /** A view through the whole run, for everyone and as the mean of each group. */
    record Course(String view, Optional<String> group) implements PlannedFigure {}

    /** A view's mean over all people and blocks. */
    record Average(String view, BlockFilter where) implements PlannedFigure {}

    /** A view's mean over people around each moment of one kind: a change of posture, or the start of a block. */
    record EventAverage(String view, String at, Duration before, Duration after, Optional<String> group)
            implements PlannedFigure {}

    /** Of the points of an index's series. */
    record Histogram(String index, double step, Optional<String> group, BlockFilter where) implements PlannedFigure {}

    /** Indices in per cent, stacked for each block; what is left to 100 has the name {@code rest}. */
    record Shares(List<String> indices, String rest) implements PlannedFigure {}
}
