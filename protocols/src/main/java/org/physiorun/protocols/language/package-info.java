/** The words that a participant sees and hears, in each language. */
@NullMarked
package org.physiorun.protocols.language;

import org.jspecify.annotations.NullMarked;
