package org.physiorun.analysis.formats.text;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/** Gathers a sketch's lines into samples. One sample may be spread over several labelled lines. */
public final class ArduinoSamples {
    /** In place of a label that is not known yet. */
    public static final String ANY_LABEL = "*";

    private final List<List<String>> kinds;
    private final Consumer<double[]> out;
    private final double[] sample;
    private final BitSet filled = new BitSet();

    /** The kinds are those of {@link ArduinoLine#commonLabels}, in the order of the sample's values. */
    public ArduinoSamples(List<List<String>> kinds, Consumer<double[]> out) {
        this.kinds = kinds;
        this.out = out;
        this.sample = new double[kinds.stream().mapToInt(List::size).sum()];
        Arrays.fill(sample, Double.NaN);
    }

    /** False if the line is no part of a sample. */
    public boolean take(ArduinoLine line) {
        for (int kind = 0, first = 0;
                kind < kinds.size();
                first += kinds.get(kind++).size()) {
            List<String> labels = kinds.get(kind);
            if (line.values().length == labels.size()
                    && (line.labels().equals(labels)
                            || (kinds.size() == 1 && (!line.isLabelled() || labels.contains(ANY_LABEL))))) {
                if (filled.get(kind)) {
                    finish();
                }
                System.arraycopy(line.values(), 0, sample, first, labels.size());
                filled.set(kind);
                if (filled.cardinality() == kinds.size()) {
                    finish();
                }
                return true;
            }
        }
        if (line.isLeadOff() && kinds.size() == 1) {
            finish();
        }
        return line.isLeadOff();
    }

    private void finish() {
        out.accept(sample.clone());
        Arrays.fill(sample, Double.NaN);
        filled.clear();
    }
}
