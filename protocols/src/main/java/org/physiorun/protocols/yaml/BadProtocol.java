package org.physiorun.protocols.yaml;

import java.util.List;
import java.util.stream.Collectors;
import org.physiorun.protocols.support.BadInput;

/** A protocol with mistakes. The message lists them all, one on each line. */
public final class BadProtocol extends BadInput {
    private final List<Problem> mistakes;

    BadProtocol(String file, List<Problem> mistakes) {
        super(mistakes.stream().map(mistake -> mistake.in(file)).collect(Collectors.joining("\n")));
        this.mistakes = mistakes;
    }

    public List<Problem> mistakes() {
        return mistakes;
    }
}
