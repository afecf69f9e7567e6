package org.physiorun.protocols.model.steps;

/** Who lets a run go on. */
public enum StartedBy {
    AUTO,
    PARTICIPANT,
    OPERATOR
}
