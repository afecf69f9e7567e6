package org.physiorun.runner.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.physiorun.protocols.model.Sensor;
import picocli.CommandLine.Option;

/** The flags that say how to read breaths from a signal. */
final class SensorOptions {
    @Option(
            names = "--sensor",
            paramLabel = "TYPE",
            description = "The breathing sensor: belt (the default), impedance, thermistor or airflow.")
    private Sensor.Type type = Sensor.Type.BELT;

    @Option(
            names = "--inhale-goes",
            paramLabel = "up|down",
            description = "Which way it goes on a breath in. By default up, and for a thermistor down.")
    private Sensor.@Nullable Direction inhale;

    Sensor sensor() {
        return new Sensor(type, Optional.ofNullable(inhale));
    }
}
