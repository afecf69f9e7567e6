/** What an index is, what it is computed from, and the conditions under which it is valid. */
@NullMarked
package org.physiorun.analysis.indices.core;

import org.jspecify.annotations.NullMarked;
