package org.physiorun.analysis.formats.core;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Values that are decoded when they are first asked for, and then kept. A file may hold many that nobody wants. */
public final class DecodedOnce implements Supplier<double[]> {
    private final Supplier<double[]> decoder;
    private double @Nullable [] decoded;

    public DecodedOnce(Supplier<double[]> decoder) {
        this.decoder = decoder;
    }

    @Override
    public double[] get() {
        if (decoded == null) {
            decoded = decoder.get();
        }
        return decoded;
    }
}
