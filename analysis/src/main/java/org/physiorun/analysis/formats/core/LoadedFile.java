package org.physiorun.analysis.formats.core;

import java.util.List;
import org.physiorun.analysis.data.Recording;

/**
 * A file, read.
 *
 * @param inferred how each channel was taken, to be shown to the user
 */
public record LoadedFile(Recording recording, List<String> inferred, List<String> warnings) {}
