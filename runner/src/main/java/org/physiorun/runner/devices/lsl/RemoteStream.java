package org.physiorun.runner.devices.lsl;

import java.util.Optional;
import java.util.function.Function;
import org.physiorun.analysis.formats.xdf.XdfInfo;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** A stream that an outlet offers, and where. */
public record RemoteStream(XdfInfo info, Network.Address data, Network.Address service) {
    /** Empty where the answer makes no sense. */
    static Optional<RemoteStream> of(String host, String xml) {
        try {
            XdfInfo info = XdfInfo.parse(xml, BadInput::new);
            return info.field("uid").matches("[!-~]{1,100}")
                    ? Optional.of(new RemoteStream(
                            info,
                            address(host, info.field("v4data_port")),
                            address(host, info.field("v4service_port"))))
                    : Optional.empty();
        } catch (BadInput e) {
            return Optional.empty();
        }
    }

    static Network.Address address(String host, String port) {
        if (!port.matches("[1-9]\\d{0,4}") || Integer.parseInt(port) > 65_535) {
            throw new BadInput(Words.quote(port) + " is not a port.");
        }
        return new Network.Address(host, Integer.parseInt(port));
    }

    /** Whether this is the other one after a restart. Without a source id, only its computer's name can tell. */
    boolean continues(RemoteStream other) {
        Function<XdfInfo, String> identity = of -> String.join(
                "\n",
                of.name(),
                of.field("type"),
                of.field("source_id"),
                of.field("hostname"),
                of.rateHz() + " " + of.labels().size());
        return identity.apply(info).equals(identity.apply(other.info));
    }

    public boolean isNumbers() {
        return info.width() > 0;
    }

    /** As --device takes it. */
    public String spec() {
        return "lsl:" + info.name().replaceAll("\\p{Cntrl}", " ");
    }

    public String describe() {
        return Words.quote(info.field("type")) + ", "
                + Words.count(info.labels().size(), "channel")
                + (!isNumbers()
                        ? " of text"
                        : info.rateHz() == 0 ? " at no fixed rate" : " at " + Words.number(info.rateHz(), 3) + " Hz")
                + ", source " + Words.quote(info.field("source_id")) + " on " + Words.quote(info.field("hostname"));
    }
}
