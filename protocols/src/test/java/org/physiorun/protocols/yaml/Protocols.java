package org.physiorun.protocols.yaml;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.Optional;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.yaml.parsing.ProtocolProblem;
import org.physiorun.protocols.yaml.parsing.Vocabulary;

/** Protocols for tests, checked against a small vocabulary. */
public final class Protocols {
    public static final Vocabulary VOCABULARY = new Vocabulary() {
        @Override
        public List<String> indexNames() {
            return List.of("lirr_4s", "lirr_12s", "lirr_all", "rmssd");
        }

        @Override
        public Optional<List<Channel>> channelsFor(String index) {
            return indexNames().contains(index)
                    ? Optional.of(List.of(index.equals("rmssd") ? Channel.ECG : Channel.RESPIRATION))
                    : Optional.empty();
        }
    };

    public static final String VALID = """
            format: 1
            name: example
            channels: [respiration, ecg]
            steps:
              - instruct: Sit comfortably.
              - block: paced
                duration: 3 min
                condition: {breathing: paced}
                pace: {inhale: 2 s, exhale: 3 s}
              - block: natural
                duration: 90 s
                condition: {breathing: natural}
            analysis:
              indices: [lirr_12s, rmssd]
              tests:
                - compare: breathing
            """;

    private Protocols() {}

    public static ProtocolFile parse(String text) {
        return ProtocolFile.parse("test.yaml", text, VOCABULARY);
    }

    public static Protocol withSteps(String steps) {
        return parse("format: 1\nname: example\nsteps:\n" + steps.indent(2)).protocol();
    }

    public static List<ProtocolProblem> mistakes(String text) {
        BadProtocol refusal = catchThrowableOfType(BadProtocol.class, () -> parse(text));
        return refusal == null ? List.of() : refusal.mistakes();
    }
}
