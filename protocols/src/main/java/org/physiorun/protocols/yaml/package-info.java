/** Reads a protocol file, and writes the language's reference and JSON Schema from the same declarations. */
@NullMarked
package org.physiorun.protocols.yaml;

import org.jspecify.annotations.NullMarked;
