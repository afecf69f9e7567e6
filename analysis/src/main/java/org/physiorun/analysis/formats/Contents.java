package org.physiorun.analysis.formats;

import java.util.List;
import java.util.Optional;

/**
 * All that a file holds.
 *
 * @param time a column that stamps the rows of the other tracks
 */
record Contents(List<Track> tracks, Optional<Track> time, List<String> warnings) {}
