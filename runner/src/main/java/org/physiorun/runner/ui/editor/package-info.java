/** The protocol editor. It knows no key by name: its forms come from the language's declarations. */
@NullMarked
package org.physiorun.runner.ui.editor;

import org.jspecify.annotations.NullMarked;
