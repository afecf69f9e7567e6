package org.physiorun.runner.devices.lsl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.InetSocketAddress;
import java.net.MulticastSocket;
import java.net.NetworkInterface;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.physiorun.runner.devices.serial.Port;

/** This computer's sockets. */
public final class SystemNetwork implements Network {
    private static final int WAIT_MILLIS = 100;
    private static final int CONNECT_MILLIS = 2000;
    private static final int MOST_DATAGRAM_BYTES = 65_536;

    @Override
    public Datagrams datagrams(String ownHost, int port, List<String> groups) throws IOException {
        List<NetworkInterface> cards = ownHost.equals(Scope.COMPUTER.ownHost()) ? List.of() : cards();
        MulticastSocket socket = new MulticastSocket(new InetSocketAddress(ownHost, port));
        // A card that cannot join, such as one without an address, must not keep the others out.
        long joined = groups.stream()
                .mapToLong(group -> cards.stream()
                        .filter(card -> succeeds(() -> socket.joinGroup(new InetSocketAddress(group, port), card)))
                        .count())
                .sum();
        if (joined == 0 && !groups.isEmpty()) {
            socket.close();
            throw new IOException("no network card takes multicast");
        }
        byte[] buffer = new byte[MOST_DATAGRAM_BYTES];
        return new Datagrams() {
            @Override
            public int port() {
                return socket.getLocalPort();
            }

            @Override
            public void send(Address to, String text) {
                byte[] bytes = text.getBytes(UTF_8);
                InetSocketAddress address = new InetSocketAddress(to.host(), to.port());
                DatagramPacket packet = new DatagramPacket(bytes, bytes.length, address);
                if (address.getAddress().isMulticastAddress()) {
                    cards.forEach(card -> succeeds(() -> {
                        socket.setNetworkInterface(card);
                        socket.send(packet);
                    }));
                } else {
                    succeeds(() -> socket.send(packet));
                }
            }

            @Override
            public Optional<Datagram> receive(double seconds) {
                DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
                return succeeds(() -> {
                            socket.setSoTimeout((int) Math.max(1, 1000 * seconds));
                            socket.receive(packet);
                        })
                        ? Optional.of(new Datagram(
                                new Address(packet.getAddress().getHostAddress(), packet.getPort()),
                                new String(buffer, 0, packet.getLength(), UTF_8)))
                        : Optional.empty();
            }

            @Override
            public void close() {
                socket.close();
            }
        };
    }

    /** A lab computer often has one for the amplifier and another for the building. */
    private static List<NetworkInterface> cards() throws IOException {
        List<NetworkInterface> cards = new ArrayList<>();
        for (NetworkInterface card : NetworkInterface.networkInterfaces().toList()) {
            if (card.isUp() && card.supportsMulticast()) {
                cards.add(card);
            }
        }
        return cards;
    }

    @Override
    public Port connect(Address to) throws IOException {
        Socket socket = new Socket(Proxy.NO_PROXY);
        try {
            socket.connect(new InetSocketAddress(to.host(), to.port()), CONNECT_MILLIS);
            return port(socket);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    @Override
    public Listener listen(String ownHost, int port) throws IOException {
        ServerSocket server = new ServerSocket(port, 0, new InetSocketAddress(ownHost, port).getAddress());
        server.setSoTimeout(WAIT_MILLIS);
        return new Listener() {
            @Override
            public int port() {
                return server.getLocalPort();
            }

            @Override
            public Optional<Port> accept() {
                try {
                    return Optional.of(SystemNetwork.port(server.accept()));
                } catch (IOException nobody) {
                    return Optional.empty();
                }
            }

            @Override
            public void close() {
                succeeds(server::close);
            }
        };
    }

    private static Port port(Socket socket) throws IOException {
        socket.setSoTimeout(WAIT_MILLIS);
        socket.setTcpNoDelay(true);
        return new Port() {
            @Override
            public int read(byte[] buffer) {
                try {
                    return socket.getInputStream().read(buffer);
                } catch (SocketTimeoutException silent) {
                    return 0;
                } catch (IOException gone) {
                    return -1;
                }
            }

            @Override
            public boolean write(byte[] bytes) {
                return succeeds(() -> socket.getOutputStream().write(bytes));
            }

            @Override
            public void close() {
                succeeds(socket::close);
            }
        };
    }

    private interface Attempt {
        void run() throws IOException;
    }

    private static boolean succeeds(Attempt attempt) {
        try {
            attempt.run();
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
