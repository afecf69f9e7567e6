/** The keys of the protocol language. Each is declared once, with its type, example and help. */
@NullMarked
package org.physiorun.protocols.yaml.language;

import org.jspecify.annotations.NullMarked;
