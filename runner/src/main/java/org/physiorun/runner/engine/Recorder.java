package org.physiorun.runner.engine;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.physiorun.analysis.study.Event;
import org.physiorun.protocols.plan.Scene;
import org.physiorun.runner.device.Chunk;
import org.physiorun.runner.device.Device;
import org.physiorun.runner.record.Entry;
import org.physiorun.runner.record.Journal;

/** Carries the devices' samples and the run's events into the journal, and raises the alarms of both. */
final class Recorder {
    private static final double PULSE_SECONDS = 0.5;

    private final Journal journal;
    private final List<Device> devices;
    private final Consumer<String> alarm;
    private Set<String> troubles = Set.of();
    private double lastPulse = Double.NEGATIVE_INFINITY;
    private int events;

    Recorder(Journal journal, List<Device> devices, Consumer<String> alarm) {
        this.journal = journal;
        this.devices = devices;
        this.alarm = alarm;
    }

    void pump(double now) {
        Set<String> present = new LinkedHashSet<>();
        for (int i = 0; i < devices.size(); i++) {
            for (Chunk chunk : devices.get(i).poll(now)) {
                journal.add(new Entry.Samples(i, chunk));
            }
            devices.get(i).trouble(now).ifPresent(present::add);
        }
        journal.failure()
                .ifPresent(reason -> present.add("The recording cannot be written (" + reason
                        + "). Make room on the disk now: it waits in memory."));
        for (String trouble : present) {
            if (!troubles.contains(trouble)) {
                alarm.accept(trouble);
                journal.add(new Entry.Note(trouble));
            }
        }
        troubles = present;
        if (now >= lastPulse + PULSE_SECONDS) {
            lastPulse = now;
            journal.add(new Entry.Pulse(now));
        }
    }

    void witness(double start, Optional<Scene> scene) {
        devices.forEach(device -> device.witness(start, scene));
    }

    void log(Event event) {
        journal.add(new Entry.Happening(events++, false, event));
    }

    /** Logs an event that is still going on, and gives the number by which to end it. */
    int begin(Event event) {
        journal.add(new Entry.Happening(events, true, event));
        return events++;
    }

    void end(int number, Event event) {
        journal.add(new Entry.Happening(number, false, event));
    }
}
