package org.physiorun.runner.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.plan.Scene;
import org.physiorun.protocols.plan.Timeline;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.devices.AutomaticResponder;

/** What every scene stands on: waiting while the recording goes on, the inputs that mean the same everywhere, and onsets. */
final class SceneRuntime {
    private static final double TICK_SECONDS = 0.05;
    /** Real seconds before an onset in which nothing else is begun. */
    private static final double QUIET_SECONDS = 0.004;

    /** The engine looks up twenty times a second, so a longer absence than this is a stall. */
    static final double STALL_SECONDS = 0.75;

    /** After a stall, the sound's thread needs a moment to show that it is alive. */
    private static final double WAKING_SECONDS = 1;

    private final RunEquipment equipment;
    private final RunDisplay display;
    private final Recorder recorder;
    private final InputQueue inbox;
    private final boolean attended;
    private final List<String> blockIds;
    private final DoubleList latenessMs = new DoubleList();
    private Runnable onTick = () -> {};
    private String block = "";
    private boolean keyHeld;
    private boolean soundLost;
    private int turn;
    private double lastAwake = Double.NaN;
    private TimeSpan lastStall = new TimeSpan(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);

    SceneRuntime(
            RunEquipment equipment,
            RunDisplay display,
            Recorder recorder,
            InputQueue inbox,
            boolean attended,
            List<String> blockIds) {
        this.equipment = equipment;
        this.display = display;
        this.recorder = recorder;
        this.inbox = inbox;
        this.attended = attended;
        this.blockIds = blockIds;
    }

    double now() {
        return equipment.clock().now();
    }

    RunDisplay display() {
        return display;
    }

    Recorder recorder() {
        return recorder;
    }

    SoundOutput speaker() {
        return soundLost ? SoundOutput.SILENT : equipment.speaker();
    }

    boolean attended() {
        return attended;
    }

    /** Who answers, if nobody is waited for. */
    Optional<AutomaticResponder> respondent() {
        return equipment.devices().stream()
                .filter(device -> !attended)
                .flatMap(device -> device.respondent().stream())
                .findFirst();
    }

    boolean keyHeld() {
        return keyHeld;
    }

    int nextTurn() {
        return ++turn;
    }

    /** The block under way, or nothing. */
    String block() {
        return block;
    }

    void enter(String blockId) {
        block = blockId;
    }

    void onTick(Runnable action) {
        onTick = action;
    }

    /** Waits until this time, or until there is an input for the scene. */
    Optional<InputQueue.Stamped> await(double time) {
        double quiet = Double.isFinite(equipment.clock().speed())
                ? QUIET_SECONDS * equipment.clock().speed()
                : 0;
        while (true) {
            noticeStall();
            Optional<InputQueue.Stamped> input = inbox.take().or(this::soundFault);
            if (input.isPresent() && !absorbs(input.get())) {
                return input;
            }
            if (input.isEmpty()) {
                if (lastAwake >= time) {
                    return input;
                }
                if (time - now() > quiet) {
                    recorder.pump(now());
                    onTick.run();
                }
                equipment.clock().waitUntil(Math.min(time, now() + TICK_SECONDS));
            }
        }
    }

    /** A run that is sped up makes a long time of any hitch, and records nobody. */
    private void noticeStall() {
        double now = now();
        double speed = equipment.clock().speed();
        if (now - lastAwake > STALL_SECONDS && (speed == 1 || Double.isInfinite(speed))) {
            lastStall = new TimeSpan(lastAwake, now);
            String what = "The computer stalled or slept for " + Words.number(lastStall.seconds(), 1) + " s"
                    + (block.isEmpty() ? "" : " in block " + block) + ".";
            recorder.log(Event.at(lastAwake, "fault", block, what).lasting(lastStall.seconds()));
            recorder.note(what);
            recorder.alarm(what + " The recording goes on. Close other programs, and keep the lid open.", now);
        }
        lastAwake = now;
    }

    /** The latest time in which nothing could be presented. */
    TimeSpan lastStall() {
        return lastStall;
    }

    /** A device that was only slow plays again, and one that has gone may be plugged in again. */
    void retrySound() {
        soundLost &= equipment.speaker().failure().isPresent();
    }

    private Optional<InputQueue.Stamped> soundFault() {
        Optional<String> failure = now() < lastStall.to() + WAKING_SECONDS
                ? Optional.empty()
                : speaker().failure();
        soundLost |= failure.isPresent();
        return failure.map(text -> new InputQueue.Stamped(now(), new RunInput.Fault(text)));
    }

    private boolean absorbs(InputQueue.Stamped stamped) {
        if (stamped.input() instanceof RunInput.Note note) {
            recorder.log(Event.at(stamped.time(), "note", block, note.text()));
            recorder.note("The operator noted" + (block.isEmpty() ? "" : " in " + block) + ": " + note.text());
            return true;
        }
        if (stamped.input() instanceof RunInput.FirstPicture picture) {
            recorder.log(Event.at(stamped.time() - picture.secondsAgo(), "video", block, picture.file()));
            return true;
        }
        if (stamped.input() == RunInput.Control.KEY_DOWN || stamped.input() == RunInput.Control.KEY_UP) {
            keyHeld = stamped.input() == RunInput.Control.KEY_DOWN;
            return keyHeld;
        }
        return false;
    }

    /**
     * The end that an input puts to any scene, if it puts one.
     *
     * @param loaded whether a graded load is on, so that letting go of the held key is a stop
     */
    Optional<SceneEnd> exitFor(InputQueue.Stamped stamped, RunPlan.Slot slot, boolean loaded) {
        RunInput input = stamped.input();
        double time = stamped.time();
        if (input instanceof RunInput.Stop stop) {
            return end(SceneEnd.Way.STOP, time, "stop", stop.reason(), "The run was stopped: " + stop.reason() + ".");
        }
        if (input instanceof RunInput.Fault fault) {
            return end(SceneEnd.Way.FAULT, time, "fault", fault.text(), fault.text());
        }
        if (slot.guard().isPresent()
                && (input instanceof RunInput.Abort
                        || (input == RunInput.Control.KEY_UP
                                && loaded
                                && slot.guard().get().heldKey()))) {
            String reason = input instanceof RunInput.Abort abort ? abort.reason() : "let go of the key";
            recorder.alarm(
                    (input == RunInput.Control.KEY_UP ? "The participant has asked to stop" : "Stopped: " + reason)
                            + ". Take the load off now.",
                    time);
            return end(
                    SceneEnd.Way.RECOVER,
                    time,
                    "abort",
                    reason,
                    "The graded steps were stopped" + (block.isEmpty() ? "" : " in " + block) + ": " + reason + ".");
        }
        if (input == RunInput.Control.SKIP && slot.scene().type() != Scene.Type.CONSENT) {
            return end(
                    SceneEnd.Way.SKIP,
                    time,
                    "skip",
                    Timeline.describe(slot.scene()),
                    "The operator skipped a step: " + Timeline.describe(slot.scene()) + ".");
        }
        return input == RunInput.Control.REPEAT
                ? Optional.of(new SceneEnd(SceneEnd.Way.REPEAT, time))
                : Optional.empty();
    }

    private Optional<SceneEnd> end(SceneEnd.Way way, double time, String type, String value, String note) {
        recorder.log(Event.at(time, type, block, value));
        recorder.note(note);
        return Optional.of(new SceneEnd(way, time, value));
    }

    int markerOf(String blockId) {
        return 1 + blockIds.indexOf(blockId) % MarkerSender.LAST_BLOCK;
    }

    /** An event that is due now. Its marker, unless that is 0, goes out first, and gives the event its time. */
    Event onset(double due, String type, String value, int marker) {
        OptionalDouble sent = equipment
                .markers()
                .send(marker, marker == 0 ? type : type + " " + (type.equals(Event.BLOCK) ? block : value));
        double time = sent.orElseGet(this::now);
        latenessMs.add(1000 * (time - due) / equipment.clock().speed());
        return Event.at(time, type, block, value).plannedFor(due).marked(sent.isPresent() ? marker : 0);
    }

    Map<String, Double> timing() {
        Map<String, Double> timing = new TreeMap<>(display.timing());
        timing.putAll(equipment.speaker().timing());
        double[] late = latenessMs.take();
        if (late.length > 0 && Double.isFinite(equipment.clock().speed())) {
            timing.put("onset_median", Numbers.median(late));
            timing.put("onset_worst", Numbers.quantile(late, 1));
        }
        timing.replaceAll((name, ms) -> Math.rint(ms * 1000) / 1000);
        return timing;
    }
}
