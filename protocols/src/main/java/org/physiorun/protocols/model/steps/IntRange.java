package org.physiorun.protocols.model.steps;

/** The whole numbers from one to another, both included. */
public record IntRange(int from, int to) {
    public int size() {
        return to - from + 1;
    }
}
