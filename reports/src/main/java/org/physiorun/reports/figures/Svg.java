package org.physiorun.reports.figures;

/** A finished figure. All text in its markup is escaped, so a page can hold it as it is. */
public record Svg(String markup) {}
