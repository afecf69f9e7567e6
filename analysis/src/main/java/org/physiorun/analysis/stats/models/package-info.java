/** Linear models of factors within and between people, with covariates. */
@NullMarked
package org.physiorun.analysis.stats.models;

import org.jspecify.annotations.NullMarked;
