package org.physiorun.analysis.formats.core;

import java.util.Optional;
import java.util.OptionalDouble;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/**
 * What the user says of a file, where the file does not say it itself.
 *
 * @param channel a label, or a number from 1
 * @param span the time to take, on the file's own clock
 */
public record ReadOptions(Optional<TrackKind> as, Optional<String> channel, OptionalDouble rateHz, TimeSpan span) {
    public static final ReadOptions NONE =
            new ReadOptions(Optional.empty(), Optional.empty(), OptionalDouble.empty(), TimeSpan.ALL);
    public static final double HIGHEST_RATE_HZ = 200_000;

    public ReadOptions {
        if (rateHz.isPresent() && !(rateHz.getAsDouble() > 0 && rateHz.getAsDouble() <= HIGHEST_RATE_HZ)) {
            throw new BadInput("A rate of " + Words.exact(rateHz.getAsDouble())
                    + " Hz cannot be right. Give the samples a second, above 0 and up to "
                    + Words.exact(HIGHEST_RATE_HZ) + ".");
        }
        if (!(span.from() < span.to())) {
            throw new BadInput("\"from\" (" + Words.exact(span.from()) + " s) must come before \"to\" ("
                    + Words.exact(span.to()) + " s). Both are seconds on the file's clock.");
        }
    }
}
