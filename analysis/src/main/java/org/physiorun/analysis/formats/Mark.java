package org.physiorun.analysis.formats;

/** An annotation, a comment or a marker, in seconds on its file's clock. */
public record Mark(double time, double seconds, String text) {}
