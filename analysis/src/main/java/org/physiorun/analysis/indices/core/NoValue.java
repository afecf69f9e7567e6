package org.physiorun.analysis.indices.core;

import org.physiorun.protocols.support.Words;

/** Ends a formula that cannot give a value, with the reason. It never leaves this package. */
public final class NoValue extends RuntimeException {
    public static final String STILL = "the data do not vary";

    private final String reason;

    public NoValue(String reason) {
        super(reason, null, false, false);
        this.reason = reason;
    }

    public static NoValue tooShort(double neededSeconds, double seconds, boolean hasGaps) {
        return new NoValue("needs " + Words.seconds(neededSeconds) + (hasGaps ? " without a gap" : "") + ", has "
                + Words.seconds(Math.floor(seconds * 10 + 1e-6) / 10));
    }

    String reason() {
        return reason;
    }
}
