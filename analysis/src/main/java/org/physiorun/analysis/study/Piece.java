package org.physiorun.analysis.study;

import java.nio.file.Path;
import org.physiorun.analysis.formats.Selection;

/**
 * A recording made elsewhere, and whose block it is.
 *
 * @param where the manifest's line with a colon after it, to start a message with; empty on the command line
 */
public record Piece(String where, Path file, Subject subject, String block, Selection selection) {}
