package org.physiorun.runner.devices.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.runner.platform.Windows;

/** A port of this computer, through jSerialComm. */
public final class SystemPort implements Port {
    private static final int READ_MILLIS = 100;
    /** On Windows, a write to a stalled port would otherwise wait for ever. */
    private static final int WRITE_MILLIS = 100;

    private static final int DRAIN_MILLIS = 50;
    private static final int SHUTDOWN_SECONDS = 10;

    /** A port that the system lists. */
    public record Listed(String path, String description) {}

    private final SerialPort port;
    private final CountDownLatch closed = new CountDownLatch(1);

    private SystemPort(SerialPort port) {
        this.port = port;
        // The library unloads itself at Ctrl-C. This holds it back until the run has let go of the port.
        SerialPort.addShutdownHook(new Thread(() -> {
            try {
                closed.await(SHUTDOWN_SECONDS, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }));
    }

    /** macOS has each port twice; the dial-in one is left out. */
    public static List<Listed> list() {
        return Arrays.stream(SerialPort.getCommPorts())
                .filter(port -> !port.getSystemPortName().startsWith("tty."))
                .map(port -> new Listed(
                        port.getSystemPortName().matches("COM\\d+")
                                ? port.getSystemPortName()
                                : port.getSystemPortPath(),
                        port.getDescriptivePortName()))
                .sorted(Comparator.comparing(Listed::path))
                .toList();
    }

    public static Port.Opener at(String path) {
        return baud -> open(path, baud);
    }

    private static Port open(String path, int baud) {
        boolean windows = Windows.IS_THIS_SYSTEM;
        // Given a path that is not there, the library would try its last part under /dev, which may be another device.
        if (!windows && path.contains("/") && !Files.exists(Path.of(path))) {
            throw new BadInput(explain(path, 2, false));
        }
        try {
            SerialPort port = SerialPort.getCommPort(path);
            port.setBaudRate(baud);
            // The write timeout needs its own mode, which elsewhere would make each marker wait for the line to drain.
            port.setComPortTimeouts(
                    SerialPort.TIMEOUT_READ_SEMI_BLOCKING | (windows ? SerialPort.TIMEOUT_WRITE_BLOCKING : 0),
                    READ_MILLIS,
                    WRITE_MILLIS);
            if (!port.openPort()) {
                int code = port.getLastErrorCode();
                // "No such file" of a path that exists means that this program has it open; Windows says 5 of a port in
                // use.
                throw new BadInput(explain(path, (windows ? code == 5 : code == 2) ? 16 : code, windows));
            }
            return new SystemPort(port);
        } catch (SerialPortInvalidPortException e) {
            throw new BadInput(explain(path, 2, windows), e);
        }
    }

    static String explain(String path, int code, boolean windows) {
        return "Port " + path
                + switch (code) {
                    case 2, 6, 19 -> " is not there. Plug the device in; `physiorun devices` lists the ports.";
                    case 11, 16, 35 ->
                        " is in use. Close the program that has it, such as the Arduino serial monitor or another physiorun.";
                    case 1, 13 ->
                        " may not be opened by you. "
                                + (windows || System.getProperty("os.name").startsWith("Mac")
                                        ? "Ask the administrator."
                                        : "Run `sudo usermod -a -G dialout $USER`, and log in again.");
                    default ->
                        " cannot be opened as a serial port (error " + code
                                + "). Check its name, or unplug the device and plug it in again.";
                };
    }

    @Override
    public int read(byte[] buffer) {
        int wanted = Windows.IS_THIS_SYSTEM ? Math.min(buffer.length, awaitBytes()) : buffer.length;
        return Math.max(-1, wanted > 0 ? port.readBytes(buffer, wanted) : wanted);
    }

    @Override
    public boolean write(byte[] bytes) {
        return bytes.length == 0 || port.writeBytes(bytes, bytes.length) == bytes.length;
    }

    @Override
    public void close() {
        // Closing throws away what has not gone out, such as the 0 that resets a trigger box.
        for (int waited = 0; waited < DRAIN_MILLIS && port.bytesAwaitingWrite() > 0; waited++) {
            LockSupport.parkNanos(1_000_000);
        }
        port.closePort();
        closed.countDown();
    }

    /** Under Wine a read ignores its timeout, and waits for every byte that is asked for. Negative if the port is gone. */
    private int awaitBytes() {
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(READ_MILLIS);
        int available = port.bytesAvailable();
        while (available == 0 && System.nanoTime() - end < 0) {
            LockSupport.parkNanos(1_000_000);
            available = port.bytesAvailable();
        }
        return available;
    }
}
