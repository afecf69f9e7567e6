package org.physiorun.analysis.detection.quality;

import java.util.Locale;

/**
 * One thing that is wrong with a stretch of signal.
 *
 * @param note what the values made from it say of it
 */
public record SignalFlaw(Kind kind, String note) {
    /** In the order of their weight. */
    public enum Kind {
        /** It is another signal than it is called. */
        WRONG_SIGNAL,
        /** The file left its timing unsettled. */
        TIMING,
        /** The intervals come several times each. */
        REPEATED,
        WRAPPED,
        CLIPPED,
        HUM,
        NOISE,
        SPIKES,
        /** Too few different values, or times on too wide a grid. */
        COARSE,
        INVERTED,
        ECTOPIC,
        /** As in atrial fibrillation. */
        IRREGULAR,
        DROPOUTS;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
