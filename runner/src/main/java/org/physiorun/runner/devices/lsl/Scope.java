package org.physiorun.runner.devices.lsl;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.runner.devices.DeviceSpec;

/** How far streams are sought and offered. */
public enum Scope {
    /** Every socket is bound to the loopback address, so nothing leaves the computer or reaches it. */
    COMPUTER("127.0.0.1"),
    NETWORK("0.0.0.0");

    static final int SHARED_PORT = 16_571;
    static final int FIRST_PORT = 16_572;
    static final int LAST_PORT = 16_603;

    private final String ownHost;

    Scope(String ownHost) {
        this.ownHost = ownHost;
    }

    public static Scope of(DeviceSpec spec) {
        return switch (spec.option("scope").orElse("computer").toLowerCase(Locale.ROOT)) {
            case "computer" -> COMPUTER;
            case "network" -> NETWORK;
            default -> throw spec.refuse("scope is computer or network.");
        };
    }

    String ownHost() {
        return ownHost;
    }

    List<String> groups() {
        return this == COMPUTER ? List.of() : List.of("224.0.0.1", "224.0.0.183", "239.255.172.215");
    }

    /** A query to the shared port reaches only one of a computer's outlets, so each of their own ports is asked too. */
    List<Network.Address> asked() {
        return Stream.concat(
                        IntStream.rangeClosed(SHARED_PORT, LAST_PORT)
                                .mapToObj(port -> new Network.Address(COMPUTER.ownHost, port)),
                        Stream.concat(
                                        groups().stream(),
                                        this == COMPUTER ? Stream.empty() : Stream.of("255.255.255.255"))
                                .map(host -> new Network.Address(host, SHARED_PORT)))
                .toList();
    }

    public String words() {
        return this == COMPUTER ? "on this computer" : "on the network";
    }
}
