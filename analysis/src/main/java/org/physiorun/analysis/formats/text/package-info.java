/** CSV and other delimited text, in any common separator, decimal sign and layout. */
@NullMarked
package org.physiorun.analysis.formats.text;

import org.jspecify.annotations.NullMarked;
