package org.physiorun.runner.engine;

import java.util.Optional;
import java.util.OptionalDouble;

/** Sends bytes to another recording system. */
public interface MarkerSender {
    /** A block's marker is its place in the protocol, from 1, and starts again after this. */
    int LAST_BLOCK = 200;

    int INHALE = 251;
    int HOLD = 252;
    int EXHALE = 253;

    /** Sends a byte from 1 to 255, and gives the time at which it went out. Empty if it could not be sent. */
    OptionalDouble send(int code);

    default Optional<String> trouble() {
        return Optional.empty();
    }

    MarkerSender NONE = code -> OptionalDouble.empty();

    /** An event, with 0 for its code if it has none. A line that carries only bytes passes such a one over. */
    default OptionalDouble send(int code, String text) {
        return code == 0 ? OptionalDouble.empty() : send(code);
    }
}
