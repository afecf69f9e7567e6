package org.physiorun.analysis.study.transactions;

import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names a process in a file's name, so that others can tell whether the file's owner is still running. */
public final class ProcessName {
    /** This process. A process ID is used again sooner or later, so its start time is part of the name. */
    public static final String CURRENT = of(ProcessHandle.current());

    private static final Pattern NAME = Pattern.compile("pid(\\d{1,18})at\\d+");

    private ProcessName() {}

    private static String of(ProcessHandle process) {
        return "pid" + process.pid() + "at"
                + process.info().startInstant().map(Instant::getEpochSecond).orElse(0L);
    }

    /** Whether the text holds the name of a process that is running on this computer. */
    public static boolean isRunning(String text) {
        Matcher name = NAME.matcher(text);
        return name.find()
                && ProcessHandle.of(Long.parseLong(name.group(1)))
                        .filter(process -> of(process).equals(name.group()))
                        .isPresent();
    }
}
