package org.physiorun.runner.devices.lsl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.physiorun.runner.devices.DeviceSpec;
import org.physiorun.runner.devices.serial.Port;
import org.physiorun.runner.engine.MarkerSender;
import org.physiorun.runner.time.Clock;
import org.physiorun.runner.time.DaemonThreads;

/** Publishes a run's events as a stream of markers. Each inlet has a thread of its own, so a slow one never holds the run up. */
public final class MarkerOutlet implements MarkerSender, AutoCloseable {
    private static final int MOST_INLETS = 16;
    private static final int MOST_WAITING = 10_000;
    private static final double REQUEST_SECONDS = 3;

    private final Clock clock;
    private final Map<Port, BlockingQueue<byte[]>> inlets = new ConcurrentHashMap<>();
    private final OutletAnswers answers;
    private volatile boolean closed;

    private MarkerOutlet(Clock clock, OutletAnswers answers) {
        this.clock = clock;
        this.answers = answers;
    }

    public static MarkerOutlet open(DeviceSpec spec, Network network, Clock clock) {
        spec.allowOnly(List.of("scope"));
        Scope scope = Scope.of(spec);
        String name = spec.target().isEmpty() ? "physiorun" : spec.target();
        if (!name.matches("[\\p{L}\\p{N} ._-]{1,60}")) {
            throw spec.refuse("name the stream with letters, digits, spaces and dashes alone.");
        }
        Deque<Runnable> closers = new ArrayDeque<>();
        try {
            Network.Listener listener = listen(network, scope);
            closers.push(listener::close);
            Network.Datagrams service = network.datagrams(scope.ownHost(), listener.port(), List.of());
            closers.push(service::close);
            Network.Datagrams shared = network.datagrams(scope.ownHost(), Scope.SHARED_PORT, scope.groups());
            String uid = UUID.randomUUID().toString();
            // A recorder finds a stream again by its source, which on a network must not be another bench's too.
            MarkerOutlet outlet = new MarkerOutlet(
                    clock,
                    new OutletAnswers(
                            name,
                            scope == Scope.COMPUTER ? "physiorun" : uid,
                            uid,
                            clock.now(),
                            listener.port(),
                            service.port()));
            List.of(service, shared).forEach(socket -> DaemonThreads.start("lsl answers", () -> outlet.answer(socket)));
            DaemonThreads.start("lsl inlets", () -> outlet.accept(listener));
            return outlet;
        } catch (IOException e) {
            closers.forEach(Runnable::run);
            throw spec.refuse("the stream of markers cannot be offered (" + e.getMessage() + "). Check the firewall.");
        }
    }

    /** From the top of the range, as other outlets take their ports from its bottom. */
    private static Network.Listener listen(Network network, Scope scope) throws IOException {
        for (int port = Scope.LAST_PORT; ; port--) {
            try {
                return network.listen(scope.ownHost(), port);
            } catch (IOException taken) {
                if (port == Scope.FIRST_PORT) {
                    throw taken;
                }
            }
        }
    }

    private void answer(Network.Datagrams socket) {
        try (socket) {
            while (!closed) {
                socket.receive(0.1).ifPresent(request -> {
                    answers.to(request, clock.now(), clock).ifPresent(reply -> socket.send(reply.to(), reply.text()));
                    if (socket.port() == Scope.SHARED_PORT) {
                        answers.passedOn(request).forEach(copy -> socket.send(copy.to(), copy.text()));
                    }
                });
            }
        }
    }

    private void accept(Network.Listener listener) {
        try (listener) {
            while (!closed) {
                listener.accept().ifPresent(port -> {
                    if (inlets.size() < MOST_INLETS) {
                        BlockingQueue<byte[]> waiting = new LinkedBlockingQueue<>(MOST_WAITING);
                        inlets.put(port, waiting);
                        DaemonThreads.start("lsl inlet", () -> serve(port, waiting));
                    } else {
                        port.close();
                    }
                });
            }
        }
    }

    private void serve(Port port, BlockingQueue<byte[]> waiting) {
        try (port) {
            StringBuilder request = new StringBuilder();
            byte[] buffer = new byte[OutletAnswers.MOST_REQUEST_CHARS];
            for (double end = clock.now() + REQUEST_SECONDS; !OutletAnswers.isComplete(request.toString()); ) {
                int count = port.read(buffer);
                if (count < 0 || clock.now() > end || request.length() > buffer.length) {
                    return;
                }
                request.append(new String(buffer, 0, count, ISO_8859_1));
            }
            boolean open = port.write(answers.to(request.toString())) && answers.asksForFeed(request.toString());
            while (open && !(closed && waiting.isEmpty())) {
                byte[] sample = waiting.poll(100, TimeUnit.MILLISECONDS);
                open = sample == null || port.write(sample);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            inlets.remove(port);
        }
    }

    @Override
    public OptionalDouble send(int code) {
        return send(code, "marker");
    }

    @Override
    public OptionalDouble send(int code, String text) {
        double now = clock.now();
        byte[] sample = OutletAnswers.sample(now, code == 0 ? text : text + ", code " + code);
        inlets.forEach((port, waiting) -> {
            if (!waiting.offer(sample)) {
                port.close();
            }
        });
        return OptionalDouble.of(now);
    }

    @Override
    public void close() {
        closed = true;
    }
}
