package org.physiorun.protocols.yaml;

/** One thing wrong or doubtful in a protocol, with what to do about it. Lines count from 1. */
public record Problem(int line, String message) {

    public String in(String file) {
        return file + ", line " + line + ": " + message;
    }
}
