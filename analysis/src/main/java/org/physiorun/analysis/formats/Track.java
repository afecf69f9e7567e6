package org.physiorun.analysis.formats;

import java.util.Optional;
import java.util.OptionalDouble;
import org.physiorun.protocols.text.Words;

/**
 * One channel of a file, as it was read.
 *
 * @param number its place in the file, from 1
 * @param label empty where the file gives none
 * @param rateHz where the file states it
 */
record Track(int number, String label, String unit, OptionalDouble rateHz, double[] values) {
    Optional<Kind> kind() {
        return Kind.ofLabel(label);
    }

    String describe() {
        return "channel " + number + (label.isEmpty() ? "" : " " + Words.quote(label));
    }
}
