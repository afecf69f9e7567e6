package org.physiorun.protocols.model;

/** The whole numbers from one to another, both included. */
public record Range(int from, int to) {
    public int size() {
        return to - from + 1;
    }
}
