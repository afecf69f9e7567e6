package org.physiorun.runner.devices.serial;

/** An open serial port. */
public interface Port extends AutoCloseable {
    /** Opens the port at a baud rate, or throws a {@link BadInput} that says why not. */
    @FunctionalInterface
    interface Opener {
        Port open(int baud);
    }

    /** Waits a tenth of a second at most. Gives the number of bytes, or −1 if the port is gone. */
    int read(byte[] buffer);

    /** It waits only while the port is stalled. False if the port is gone. */
    boolean write(byte[] bytes);

    @Override
    void close();
}
