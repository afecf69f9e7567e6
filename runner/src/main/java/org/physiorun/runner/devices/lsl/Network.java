package org.physiorun.runner.devices.lsl;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.physiorun.runner.devices.serial.Port;

/** The sockets that Lab Streaming Layer needs. No call waits longer than a second or two. */
public interface Network {
    /** A host is a numeric address, so that no name is ever looked up. */
    record Address(String host, int port) {}

    record Datagram(Address from, String text) {}

    interface Datagrams extends AutoCloseable {
        int port();

        /** What cannot be sent is dropped, as any datagram may be. */
        void send(Address to, String text);

        Optional<Datagram> receive(double seconds);

        @Override
        void close();
    }

    interface Listener extends AutoCloseable {
        int port();

        /** Waits a tenth of a second at most. */
        Optional<Port> accept();

        @Override
        void close();
    }

    /** On a port that others may share, or on any free one for 0. It also hears these multicast groups. */
    Datagrams datagrams(String ownHost, int port, List<String> groups) throws IOException;

    Port connect(Address to) throws IOException;

    /** Fails if the port is taken. */
    Listener listen(String ownHost, int port) throws IOException;
}
