package org.physiorun.runner.devices;

/**
 * Samples that arrived together.
 *
 * @param segment rises each time the count is lost, as when a port is opened again
 * @param first the count of the first sample, within the segment
 * @param arrival when the last sample was there, on the run's clock
 * @param values sample after sample, each with a value for every column; NaN where one is missing
 */
public record SampleChunk(int segment, long first, double arrival, double[] values) {
    public int samples(int width) {
        return values.length / width;
    }
}
