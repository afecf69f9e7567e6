/** What every module needs: errors for bad input, text decoding, wording and hashes. It touches nothing else in the project. */
@NullMarked
package org.physiorun.protocols.support;

import org.jspecify.annotations.NullMarked;
