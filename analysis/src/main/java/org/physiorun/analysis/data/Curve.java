package org.physiorun.analysis.data;

/** Points to be plotted together. Their "times" may be any rising quantity, such as a frequency, or none. */
public record Curve(String name, TimeSeries points) {}
