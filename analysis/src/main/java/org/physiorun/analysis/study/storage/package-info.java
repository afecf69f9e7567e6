/** The study folder, a BIDS dataset: its files, and how each is read and written. It never changes raw data. */
@NullMarked
package org.physiorun.analysis.study.storage;

import org.jspecify.annotations.NullMarked;
