package org.physiorun.runner.cli.options;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.physiorun.protocols.model.signals.RespirationSensor;
import picocli.CommandLine.Option;

/** The flags that say how to read breaths from a signal. */
public final class SensorOptions {
    @Option(
            names = "--sensor",
            paramLabel = "TYPE",
            description = "The breathing sensor: belt (the default), impedance, thermistor or airflow.")
    private RespirationSensor.Type type = RespirationSensor.Type.BELT;

    @Option(
            names = "--inhale-goes",
            paramLabel = "up|down",
            description = "Which way it goes on a breath in. By default up, and for a thermistor down.")
    private RespirationSensor.@Nullable Direction inhale;

    public RespirationSensor sensor() {
        return new RespirationSensor(type, Optional.ofNullable(inhale));
    }
}
