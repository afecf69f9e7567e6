package org.physiorun.protocols.yaml.parsing;

/** One thing wrong or doubtful in a protocol, with what to do about it. Lines count from 1. */
public record ProtocolProblem(int line, String message) {

    public String in(String file) {
        return file + ", line " + line + ": " + message;
    }
}
