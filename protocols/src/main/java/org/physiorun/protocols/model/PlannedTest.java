package org.physiorun.protocols.model;

import java.util.Optional;

/**
 * One entry of an analysis's tests.
 *
 * @param question what it asks, in the author's words
 * @param published what the original study found, in words
 */
public record PlannedTest(Inquiry inquiry, Scope where, Optional<String> question, Optional<String> published) {}
