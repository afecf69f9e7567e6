package org.physiorun.runner.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.protocols.plan.Scene;
import org.physiorun.runner.devices.SampleChunk;
import org.physiorun.runner.recording.Journal;
import org.physiorun.runner.recording.JournalEntry;

/** Carries the devices' samples and the run's events into the journal, and raises the alarms of both. */
final class Recorder {
    private static final double PULSE_SECONDS = 0.5;
    /** Code that runs for the first time is slow, and would make the first onset late. */
    private static final double WARM_UP_SECONDS = 0.3;

    private static final double ALARM_SECONDS = 20;

    private final Journal journal;
    private final RunEquipment equipment;
    private final LiveAlarms liveAlarms;
    private final Consumer<List<String>> alarms;
    private final Map<String, Double> passingUntil = new LinkedHashMap<>();
    private List<String> troubles = List.of();
    private double lastPulse = Double.NEGATIVE_INFINITY;
    private int events;

    Recorder(Journal journal, RunEquipment equipment, LiveAlarms liveAlarms, Consumer<List<String>> alarms) {
        this.liveAlarms = liveAlarms;
        this.journal = journal;
        this.equipment = equipment;
        this.alarms = alarms;
    }

    /** Takes the first samples, and gives the time at which the plan can start. */
    double start() {
        double start = equipment.clock().now()
                + (Double.isFinite(equipment.clock().speed())
                        ? WARM_UP_SECONDS * equipment.clock().speed()
                        : 0);
        equipment.devices().forEach(device -> device.begin(start));
        pump(equipment.clock().now());
        return start;
    }

    void pump(double now) {
        List<String> present = new ArrayList<>();
        for (int i = 0; i < equipment.devices().size(); i++) {
            for (SampleChunk chunk : equipment.devices().get(i).poll(now)) {
                journal.add(new JournalEntry.Samples(i, chunk));
            }
            equipment.devices().get(i).trouble(now).ifPresent(present::add);
        }
        liveAlarms.tick(now);
        present.addAll(liveAlarms.alarms());
        equipment.markers().trouble().ifPresent(present::add);
        journal.failure()
                .ifPresent(reason -> present.add("The recording cannot be written (" + reason
                        + "). Make room on the disk now: it waits in memory."));
        passingUntil.values().removeIf(until -> until < now);
        passingUntil.keySet().forEach(text -> present.add(0, text));
        if (!present.equals(troubles)) {
            present.stream()
                    .filter(trouble -> !troubles.contains(trouble) && !passingUntil.containsKey(trouble))
                    .forEach(trouble -> {
                        note(trouble);
                        log(Event.at(now, "alarm", "", trouble));
                    });
            troubles = List.copyOf(present);
            alarms.accept(troubles);
        }
        if (now >= lastPulse + PULSE_SECONDS) {
            lastPulse = now;
            journal.add(new JournalEntry.Pulse(now));
        }
    }

    /** Shows the operator for a while something that has an event of its own. */
    void alarm(String text, double time) {
        passingUntil.put(text, time + ALARM_SECONDS);
    }

    void witness(double from, double start, Optional<Scene.Timed> scene) {
        equipment.devices().forEach(device -> device.witness(from, start, scene));
    }

    void note(String text) {
        journal.add(new JournalEntry.Note(text));
    }

    void log(Event event) {
        liveAlarms.see(event);
        journal.add(new JournalEntry.LoggedEvent(events++, false, event));
    }

    /** Logs an event that is still going on, and gives the number by which to end it. */
    int begin(Event event) {
        journal.add(new JournalEntry.LoggedEvent(events, true, event));
        return events++;
    }

    void end(int number, Event event) {
        liveAlarms.see(event);
        journal.add(new JournalEntry.LoggedEvent(number, false, event));
    }
}
