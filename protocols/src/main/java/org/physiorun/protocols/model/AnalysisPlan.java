package org.physiorun.protocols.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The indices to compute for each block, and the comparisons to make of them.
 *
 * @param baseline the block that ratios are taken to; by default the first
 * @param zOver the blocks over which run-wide z-scores are taken; by default the whole run
 * @param mostCorrected the share of a block's intervals past which its values are not tested
 * @param settings the indices' parameters that differ from their defaults
 */
public record AnalysisPlan(
        List<String> indices,
        List<Comparison> tests,
        Optional<String> baseline,
        List<String> zOver,
        boolean correction,
        double mostCorrected,
        Sensor sensor,
        Map<String, Double> settings) {
    public static final AnalysisPlan NONE =
            new AnalysisPlan(List.of(), List.of(), Optional.empty(), List.of(), true, 0.05, Sensor.UNSTATED, Map.of());
}
