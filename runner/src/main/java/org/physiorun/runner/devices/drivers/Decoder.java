package org.physiorun.runner.devices.drivers;

/** Turns a stream of bytes into samples. It gives the same samples however the bytes are split. */
public interface Decoder {
    long NO_COUNTER = -1;

    /** Takes each sample. One that is known to be lost has NaN for its values. */
    @FunctionalInterface
    interface Sink {
        void take(long counter, double[] values);
    }

    void decode(byte[] bytes, int length, Sink sink);

    /** How many bytes so far were no part of any sample. */
    long garbage();
}
