/** The study folder, a BIDS dataset: reading it, and adding to it all at once or not at all. It never changes raw data. */
@NullMarked
package org.physiorun.analysis.study.storage;

import org.jspecify.annotations.NullMarked;
