package org.physiorun.runner.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.plan.Scene;
import org.physiorun.protocols.plan.Timeline;
import org.physiorun.runner.devices.AutomaticResponder;

/** What every scene stands on: waiting while the recording goes on, the inputs that mean the same everywhere, and onsets. */
final class Floor {
    private static final double TICK_SECONDS = 0.05;
    /** Real seconds before an onset in which nothing else is begun. */
    private static final double QUIET_SECONDS = 0.004;

    private final Kit kit;
    private final Stage stage;
    private final Recorder recorder;
    private final Inbox inbox;
    private final boolean attended;
    private final List<String> blockIds;
    private final DoubleList latenessMs = new DoubleList();
    private Runnable onTick = () -> {};
    private String block = "";
    private boolean keyHeld;
    private boolean soundLost;
    private int turn;

    Floor(Kit kit, Stage stage, Recorder recorder, Inbox inbox, boolean attended, List<String> blockIds) {
        this.kit = kit;
        this.stage = stage;
        this.recorder = recorder;
        this.inbox = inbox;
        this.attended = attended;
        this.blockIds = blockIds;
    }

    double now() {
        return kit.clock().now();
    }

    Stage stage() {
        return stage;
    }

    Recorder recorder() {
        return recorder;
    }

    Speaker speaker() {
        return soundLost ? Speaker.SILENT : kit.speaker();
    }

    boolean attended() {
        return attended;
    }

    /** Who answers, if nobody is waited for. */
    Optional<AutomaticResponder> respondent() {
        return kit.devices().stream()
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
    Optional<Inbox.Stamped> await(double time) {
        double quiet = Double.isFinite(kit.clock().speed())
                ? QUIET_SECONDS * kit.clock().speed()
                : 0;
        while (true) {
            Optional<Inbox.Stamped> input = inbox.take().or(this::soundFault);
            if (input.isPresent() && !absorbs(input.get())) {
                return input;
            }
            if (input.isEmpty()) {
                if (now() >= time) {
                    return input;
                }
                if (time - now() > quiet) {
                    recorder.pump(now());
                    onTick.run();
                }
                kit.clock().waitUntil(Math.min(time, now() + TICK_SECONDS));
            }
        }
    }

    private Optional<Inbox.Stamped> soundFault() {
        Optional<String> failure = speaker().failure();
        soundLost |= failure.isPresent();
        return failure.map(text -> new Inbox.Stamped(now(), new Input.Fault(text)));
    }

    private boolean absorbs(Inbox.Stamped stamped) {
        if (stamped.input() instanceof Input.Note note) {
            recorder.log(Event.at(stamped.time(), "note", block, note.text()));
            recorder.note("The operator noted" + (block.isEmpty() ? "" : " in " + block) + ": " + note.text());
            return true;
        }
        if (stamped.input() == Input.Control.KEY_DOWN || stamped.input() == Input.Control.KEY_UP) {
            keyHeld = stamped.input() == Input.Control.KEY_DOWN;
            return keyHeld;
        }
        return false;
    }

    /**
     * The end that an input puts to any scene, if it puts one.
     *
     * @param loaded whether a graded load is on, so that letting go of the held key is a stop
     */
    Optional<Exit> exitFor(Inbox.Stamped stamped, RunPlan.Slot slot, boolean loaded) {
        Input input = stamped.input();
        double time = stamped.time();
        if (input instanceof Input.Stop stop) {
            return end(Exit.Way.STOP, time, "stop", stop.reason(), "The run was stopped: " + stop.reason() + ".");
        }
        if (input instanceof Input.Fault fault) {
            return end(Exit.Way.FAULT, time, "fault", fault.text(), fault.text());
        }
        if (slot.guard().isPresent()
                && (input instanceof Input.Abort
                        || (input == Input.Control.KEY_UP
                                && loaded
                                && slot.guard().get().heldKey()))) {
            String reason = input instanceof Input.Abort abort ? abort.reason() : "let go of the key";
            return end(
                    Exit.Way.RECOVER,
                    time,
                    "abort",
                    reason,
                    "The graded steps were stopped" + (block.isEmpty() ? "" : " in " + block) + ": " + reason + ".");
        }
        if (input == Input.Control.SKIP && slot.scene().type() != Scene.Type.CONSENT) {
            return end(
                    Exit.Way.SKIP,
                    time,
                    "skip",
                    Timeline.describe(slot.scene()),
                    "The operator skipped a step: " + Timeline.describe(slot.scene()) + ".");
        }
        return input == Input.Control.REPEAT ? Optional.of(new Exit(Exit.Way.REPEAT, time)) : Optional.empty();
    }

    private Optional<Exit> end(Exit.Way way, double time, String type, String value, String note) {
        recorder.log(Event.at(time, type, block, value));
        recorder.note(note);
        return Optional.of(new Exit(way, time, value));
    }

    int markerOf(String blockId) {
        return 1 + blockIds.indexOf(blockId) % Markers.LAST_BLOCK;
    }

    /** An event that is due now. Its marker, unless that is 0, goes out first, and gives the event its time. */
    Event onset(double due, String type, String value, int marker) {
        OptionalDouble sent =
                marker == 0 ? OptionalDouble.empty() : kit.markers().send(marker);
        double time = sent.orElseGet(this::now);
        latenessMs.add(1000 * (time - due) / kit.clock().speed());
        return Event.at(time, type, block, value).plannedFor(due).marked(sent.isPresent() ? marker : 0);
    }

    Map<String, Double> timing() {
        Map<String, Double> timing = new TreeMap<>(stage.timing());
        timing.putAll(kit.speaker().timing());
        double[] late = latenessMs.take();
        if (late.length > 0 && Double.isFinite(kit.clock().speed())) {
            timing.put("onset_median", Numbers.median(late));
            timing.put("onset_worst", Numbers.quantile(late, 1));
        }
        timing.replaceAll((name, ms) -> Math.rint(ms * 1000) / 1000);
        return timing;
    }
}
