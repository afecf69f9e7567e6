package org.physiorun.protocols.model;

import java.time.Duration;

/** The rhythm that the participant is asked to breathe in. */
public record Pace(Duration inhale, Duration exhale) {}
