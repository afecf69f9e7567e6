package org.physiorun.analysis.formats.core;

/** An annotation, a comment or a marker, in seconds on its file's clock. */
public record Annotation(double time, double seconds, String text) {}
