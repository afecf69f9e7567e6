package org.physiorun.protocols.model;

import java.util.List;
import java.util.Optional;

/**
 * Compares the levels of one factor, within each person.
 *
 * @param within another factor, at each level of which the comparison is repeated
 */
public record Comparison(String factor, Optional<String> within, List<String> indices) {}
