package org.physiorun.protocols.model;

import java.time.Duration;
import java.util.Map;

/**
 * A stretch of a run that gets its own indices.
 *
 * @param condition the level of each factor during it
 */
public record Block(String id, Duration duration, Map<String, String> condition) {}
