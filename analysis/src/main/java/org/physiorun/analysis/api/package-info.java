/** The Java API: beats, breaths and indices of one recording. This package alone is public, and is kept in later releases. */
@NullMarked
package org.physiorun.analysis.api;

import org.jspecify.annotations.NullMarked;
