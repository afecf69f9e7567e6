package org.physiorun.runner.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.physiorun.analysis.data.Span;
import org.physiorun.analysis.formats.Kind;
import org.physiorun.analysis.formats.Selection;
import org.physiorun.protocols.model.Channel;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.text.BadInput;
import org.physiorun.protocols.text.Spelling;
import org.physiorun.protocols.text.Words;
import org.physiorun.runner.device.Device;
import org.physiorun.runner.device.Replay;
import org.physiorun.runner.sim.Simulator;

/** Opens the devices that specifications name. */
public final class Devices {
    private static final List<String> NAMES = List.of("sim", "replay", "none");

    private Devices() {}

    /**
     * Opens one. Empty for "none".
     *
     * @param seed makes the simulated person, where the specification gives none
     */
    public static Optional<Device> open(DeviceSpec spec, Protocol protocol, long seed, Consumer<String> tell) {
        return switch (spec.driver()) {
            case "none" -> Optional.empty();
            case "sim" -> Optional.of(simulator(spec, protocol, seed));
            case "replay" -> Optional.of(replay(spec, tell));
            default -> throw spec.refuse("there is no such driver. " + Spelling.advice(spec.driver(), NAMES));
        };
    }

    private static Device simulator(DeviceSpec spec, Protocol protocol, long seed) {
        spec.allowOnly(List.of());
        if (!spec.target().matches("(-?\\d{1,18})?")) {
            throw spec.refuse("the seed is a whole number, as in sim:7.");
        }
        return new Simulator(
                spec.target().isEmpty() ? seed : Long.parseLong(spec.target()), protocol.channels(), beat -> {});
    }

    private static Device replay(DeviceSpec spec, Consumer<String> tell) {
        spec.allowOnly(List.of("as", "channel", "rate", "from", "to"));
        if (spec.target().isEmpty()) {
            throw spec.refuse("name the file, as in replay:ecg.csv.");
        }
        Selection selection = new Selection(
                spec.option("as")
                        .map(word -> Kind.named(word)
                                .orElseThrow(() -> spec.refuse(Words.quote(word) + " is not a kind of signal. "
                                        + Spelling.advice(word, Channel.words())))),
                spec.option("channel"),
                spec.number("rate"),
                new Span(
                        spec.number("from").orElse(Span.ALL.from()),
                        spec.number("to").orElse(Span.ALL.to())));
        Path file = Path.of(spec.target());
        try {
            return new Replay("replay:" + file.getFileName(), file, selection, tell);
        } catch (BadInput e) {
            // Here the reader's flags are settings of the device.
            throw new BadInput(
                    e.getMessage()
                            .replace(", or in a manifest's rate column", "")
                            .replaceAll("--(as|channel|rate) ?", ",$1="),
                    e);
        }
    }
}
