/** Changes a study's folder all at once or not at all, under one lock. It knows files, and nothing of what is in them. */
@NullMarked
package org.physiorun.analysis.study.transactions;

import org.jspecify.annotations.NullMarked;
