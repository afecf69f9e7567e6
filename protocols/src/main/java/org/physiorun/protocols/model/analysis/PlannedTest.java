package org.physiorun.protocols.model.analysis;

import java.util.Optional;

/**
 * One entry of an analysis's tests.
 *
 * @param question what it asks, in the author's words
 * @param published what the original study found, in words
 */
public record PlannedTest(
        StatisticalQuestion asked, BlockFilter where, Optional<String> question, Optional<String> published) {}
