/** Users' text, whatever it is about: decoding it, suggesting a near spelling, and refusing bad input. Touches nothing else in the project. */
@NullMarked
package org.physiorun.protocols.text;

import org.jspecify.annotations.NullMarked;
