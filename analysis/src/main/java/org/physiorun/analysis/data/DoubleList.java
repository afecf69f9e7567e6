package org.physiorun.analysis.data;

import java.util.Arrays;
import java.util.Objects;

/** A list of doubles that grows, without boxing. */
public final class DoubleList {
    private double[] values = new double[256];
    private int size;

    public void add(double value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size + size / 2);
        }
        values[size++] = value;
    }

    public double get(int index) {
        return values[Objects.checkIndex(index, size)];
    }

    public int size() {
        return size;
    }

    /** Hands over the values, and starts again empty. */
    public double[] take() {
        double[] taken = Arrays.copyOf(values, size);
        values = new double[256];
        size = 0;
        return taken;
    }
}
