package org.physiorun.protocols.model;

import java.util.Optional;

/**
 * How to read breaths from the respiration signal.
 *
 * @param inhale which way the signal goes on a breath in, where that is stated
 */
public record Sensor(Type type, Optional<Direction> inhale) {
    public static final Sensor UNSTATED = new Sensor(Type.BELT, Optional.empty());

    public enum Type {
        BELT,
        IMPEDANCE,
        /** It cools on a breath in. */
        THERMISTOR,
        /** It measures the flow, whose sum is the volume. */
        AIRFLOW
    }

    public enum Direction {
        UP,
        DOWN
    }

    public boolean isInverted() {
        return inhale.map(Direction.DOWN::equals).orElse(type == Type.THERMISTOR);
    }

    public Sensor going(Direction direction) {
        return new Sensor(type, Optional.of(direction));
    }
}
