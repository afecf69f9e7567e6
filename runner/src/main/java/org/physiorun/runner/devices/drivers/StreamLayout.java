package org.physiorun.runner.devices.drivers;

import java.util.List;
import java.util.function.Supplier;
import org.physiorun.analysis.study.storage.PhysioFile;

/**
 * How a device's bytes become samples.
 *
 * @param delaySamples how far its own filters make the samples lag
 * @param wrap where its counter starts again; 0 if it has none
 * @param decoders makes a fresh decoder, for each time that the port is opened
 */
public record StreamLayout(
        List<PhysioFile.Column> columns,
        int delaySamples,
        long wrap,
        Supplier<Decoder> decoders,
        List<String> warnings) {}
