package org.physiorun.protocols.yaml;

import java.util.List;
import java.util.stream.Collectors;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.yaml.parsing.ProtocolProblem;

/** A protocol with mistakes. The message lists them all, one on each line. */
public final class BadProtocol extends BadInput {
    private final List<ProtocolProblem> mistakes;

    BadProtocol(String file, List<ProtocolProblem> mistakes) {
        super(mistakes.stream().map(mistake -> mistake.in(file)).collect(Collectors.joining("\n")));
        this.mistakes = mistakes;
    }

    public List<ProtocolProblem> mistakes() {
        return mistakes;
    }
}
