package org.physiorun.runner.devices.drivers;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.physiorun.analysis.study.storage.PhysioFile;

/**
 * How a device's bytes become samples.
 *
 * @param delaySamples how far its own filters make the samples lag
 * @param wrap where its counter starts again; 0 if it has none
 * @param decoders makes a fresh decoder, for each time that the port is opened
 * @param resampledHz the rate of the even grid, where the decoder lays uneven samples on one
 */
public record StreamLayout(
        List<PhysioFile.Column> columns,
        int delaySamples,
        long wrap,
        Supplier<Decoder> decoders,
        List<String> warnings,
        OptionalDouble resampledHz) {
    StreamLayout(
            List<PhysioFile.Column> columns,
            int delaySamples,
            long wrap,
            Supplier<Decoder> decoders,
            List<String> warnings) {
        this(columns, delaySamples, wrap, decoders, warnings, OptionalDouble.empty());
    }
}
