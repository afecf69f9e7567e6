package org.physiorun.protocols.model.signals;

import java.util.Optional;

/**
 * How to read breaths from the respiration signal.
 *
 * @param inhale which way the signal goes on a breath in, where that is stated
 */
public record RespirationSensor(Type type, Optional<Direction> inhale) {
    public static final RespirationSensor UNSTATED = new RespirationSensor(Type.BELT, Optional.empty());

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

    public RespirationSensor going(Direction direction) {
        return new RespirationSensor(type, Optional.of(direction));
    }
}
