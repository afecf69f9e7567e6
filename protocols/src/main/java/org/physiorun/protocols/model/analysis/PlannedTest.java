package org.physiorun.protocols.model.analysis;

import java.util.List;
import java.util.Optional;

/**
 * One entry of an analysis's tests.
 *
 * @param question what it asks, in the author's words
 * @param published what the original study found, in words
 * @param found the same, as claims that can be given a verdict
 */
public record PlannedTest(
        StatisticalQuestion asked,
        BlockFilter where,
        Optional<String> question,
        Optional<String> published,
        List<PublishedResults.Claim> found) {}
