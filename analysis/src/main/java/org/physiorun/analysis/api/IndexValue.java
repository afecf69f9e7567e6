package org.physiorun.analysis.api;

import java.util.List;
import java.util.OptionalDouble;

/**
 * One index of a recording.
 *
 * @param value empty where there is none; the notes then say why
 */
public record IndexValue(String name, OptionalDouble value, String unit, List<String> notes) {}
