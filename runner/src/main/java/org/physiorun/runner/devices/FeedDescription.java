package org.physiorun.runner.devices;

import java.util.List;
import org.physiorun.analysis.study.storage.PhysioFile;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.protocols.model.signals.Channel;

/**
 * What a device delivers.
 *
 * @param name the device as it was specified
 * @param rateHz as declared; the true rate is measured. 0 for RR intervals.
 * @param delaySeconds how long the device itself holds each sample back
 * @param wrap where the device's counter starts again; 0 if it has none
 */
public record FeedDescription(
        String name,
        RunInfo.Origin origin,
        double rateHz,
        List<PhysioFile.Column> columns,
        double delaySeconds,
        long wrap) {
    /** The counter starts again at some power of 2 or of 10, or never. */
    public static final long UNKNOWN_WRAP = -1;

    /** Of a source that is no real device: it has no delay, and loses nothing. */
    public static FeedDescription ideal(
            String name, RunInfo.Origin origin, double rateHz, List<PhysioFile.Column> columns) {
        return new FeedDescription(name, origin, rateHz, columns, 0, 0);
    }

    public int width() {
        return columns.size();
    }

    public List<Channel> channels() {
        return columns.stream().map(PhysioFile.Column::channel).toList();
    }

    /** Whether it delivers RR intervals, each when its beat has come, and no samples. */
    public boolean isIntervals() {
        return rateHz == 0;
    }
}
