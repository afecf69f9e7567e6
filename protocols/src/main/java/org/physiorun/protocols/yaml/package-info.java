/** The protocol language: each key is declared once, and the reader, its checks and the reference page come from the declarations. Makes the model; presents and computes nothing. */
@NullMarked
package org.physiorun.protocols.yaml;

import org.jspecify.annotations.NullMarked;
