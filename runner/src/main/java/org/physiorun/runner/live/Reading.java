package org.physiorun.runner.live;

import java.util.OptionalDouble;

/** What a monitor shows just now. The text is a dash while it has too little to go on. */
public record Reading(String monitor, String label, String text, OptionalDouble value) {}
