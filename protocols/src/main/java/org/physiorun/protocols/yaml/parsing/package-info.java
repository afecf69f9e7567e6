/** The machinery that reads declared keys from YAML and gathers every mistake with its line. */
@NullMarked
package org.physiorun.protocols.yaml.parsing;

import org.jspecify.annotations.NullMarked;
