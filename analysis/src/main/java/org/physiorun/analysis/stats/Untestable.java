package org.physiorun.analysis.stats;

import java.util.Arrays;

/** Thrown by a test that cannot be made on the data that it is given. The message is the reason, for the reader. */
public final class Untestable extends RuntimeException {
    private final String reason;

    public Untestable(String reason) {
        super(reason, null, false, false);
        this.reason = reason;
    }

    public String reason() {
        return reason;
    }

    public static void requireCount(int has, int least, String what) {
        if (has < least) {
            throw new Untestable("needs " + least + " " + what + ", has " + has);
        }
    }

    /** A spread that is only the rounding error of these values is none. */
    public static void requireSpread(double spread, String reason, double[]... samples) {
        double size = Arrays.stream(samples)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
        if (!(spread > 1e-12 * size)) {
            throw new Untestable(reason + ", so there is no spread to test against");
        }
    }
}
