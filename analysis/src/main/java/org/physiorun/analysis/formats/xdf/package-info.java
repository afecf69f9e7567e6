/** Reads XDF, the file format of Lab Streaming Layer. */
@NullMarked
package org.physiorun.analysis.formats.xdf;

import org.jspecify.annotations.NullMarked;
