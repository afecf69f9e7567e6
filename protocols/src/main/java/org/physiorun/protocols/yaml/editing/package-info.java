/** Changes a protocol's text in place, by the language's own declarations, so that its comments and its order stay. */
@NullMarked
package org.physiorun.protocols.yaml.editing;

import org.jspecify.annotations.NullMarked;
