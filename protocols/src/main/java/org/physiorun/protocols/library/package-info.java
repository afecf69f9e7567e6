/** The protocols that ship with physiorun. Reads them from the jar, through the same reader as any other. */
@NullMarked
package org.physiorun.protocols.library;

import org.jspecify.annotations.NullMarked;
