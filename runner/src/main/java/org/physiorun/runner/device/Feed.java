package org.physiorun.runner.device;

import java.util.List;
import org.physiorun.analysis.study.PhysioFile;
import org.physiorun.analysis.study.RunInfo;
import org.physiorun.protocols.model.Channel;

/**
 * What a device delivers.
 *
 * @param name the device as it was specified
 * @param rateHz as declared; the true rate is measured
 * @param delaySeconds how long the device itself holds each sample back
 */
public record Feed(
        String name, RunInfo.Origin origin, double rateHz, List<PhysioFile.Column> columns, double delaySeconds) {
    public int width() {
        return columns.size();
    }

    public List<Channel> channels() {
        return columns.stream().map(PhysioFile.Column::channel).toList();
    }
}
