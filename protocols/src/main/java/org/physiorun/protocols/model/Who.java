package org.physiorun.protocols.model;

/** Who lets a run go on. */
public enum Who {
    AUTO,
    PARTICIPANT,
    OPERATOR
}
