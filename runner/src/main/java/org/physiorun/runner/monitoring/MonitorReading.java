package org.physiorun.runner.monitoring;

import java.util.OptionalDouble;

/** What a monitor shows just now. The text is a dash while it has too little to go on. */
public record MonitorReading(String monitor, String label, String text, OptionalDouble value) {}
