package org.physiorun.analysis.formats.core;

import java.nio.file.Path;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** How much a file may hold. Each is well above real use, and is checked before the memory is taken. */
public final class SizeLimits {
    public static final long MOST_BYTES = Integer.MAX_VALUE - 8L;
    public static final int MOST_CHANNELS = 4096;
    public static final long MOST_SAMPLES = 400_000_000;
    public static final long MOST_MISSING = 50_000_000;
    public static final int MOST_ANNOTATIONS = 1_000_000;

    private SizeLimits() {}

    static void bytes(Path file, long count) {
        if (count > MOST_BYTES) {
            throw BadInput.in(file, "over 2 GB is too much for one file. Split it, or export fewer channels.");
        }
    }

    public static void channels(Path file, long count) {
        if (count > MOST_CHANNELS) {
            throw BadInput.in(
                    file,
                    "over " + MOST_CHANNELS
                            + " columns are too many. Put each channel in a column, and each sample in a row.");
        }
    }

    public static double rate(Path file, double hz) {
        if (!(hz >= 1e-4 && hz <= ReadOptions.HIGHEST_RATE_HZ)) {
            throw BadInput.in(
                    file,
                    "its rate of " + Words.exact(hz) + " Hz cannot be right: up to "
                            + Words.exact(ReadOptions.HIGHEST_RATE_HZ)
                            + " Hz is read. Check its header or its time column.");
        }
        return hz;
    }

    /** The length of a channel that has this many samples, and this many missing between them. */
    public static int samples(Path file, long present, double missing) {
        if (!(missing <= MOST_MISSING)) {
            throw BadInput.in(file, "its time leaps too far ahead. Split the file there.");
        }
        if (present > MOST_SAMPLES) {
            throw BadInput.in(file, "over 400 million samples are too many for one channel. Split the file.");
        }
        return (int) (present + (long) missing);
    }

    public static void marks(Path file, int count) {
        if (count > MOST_ANNOTATIONS) {
            throw BadInput.in(file, "over a million annotations are too many. Split the file.");
        }
    }
}
