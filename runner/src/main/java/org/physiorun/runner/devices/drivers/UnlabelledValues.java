package org.physiorun.runner.devices.drivers;

import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.devices.DeviceSpec;

/** A device sends values, and neither it nor the user has said what they are. */
public final class UnlabelledValues extends BadInput {
    private final int values;

    UnlabelledValues(DeviceSpec spec, int values) {
        super(spec.refuse("it sends " + Words.count(values, "value")
                        + " on a line, and does not say of what. Add, in their order, channels="
                        + (values == 1 ? "ecg" : "ecg+respiration") + " or the like.")
                .getMessage());
        this.values = values;
    }

    public int values() {
        return values;
    }
}
