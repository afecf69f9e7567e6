package org.physiorun.protocols.model;

import java.util.List;

/** The indices to compute for each block, and the comparisons to make of them. */
public record AnalysisPlan(List<String> indices, List<Comparison> tests) {
    public static final AnalysisPlan NONE = new AnalysisPlan(List.of(), List.of());
}
