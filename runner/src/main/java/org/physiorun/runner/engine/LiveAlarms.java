package org.physiorun.runner.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.indices.core.RunContext;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.model.steps.LiveMonitoring;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.runner.monitoring.AlarmRules;
import org.physiorun.runner.monitoring.BufferedDevice;
import org.physiorun.runner.monitoring.MonitorCalculator;
import org.physiorun.runner.monitoring.MonitorReading;
import org.physiorun.runner.monitoring.SignalAlarms;
import org.physiorun.runner.time.Clock;
import org.physiorun.runner.time.DaemonThreads;

/**
 * Has the live monitors computed once a second, and acts on their rules. On a real clock that is done on a thread of
 * its own, so that no onset waits for it.
 */
final class LiveAlarms implements AutoCloseable {
    private static final double CUE_HISTORY_SECONDS = 44;

    private final Protocol protocol;
    private final List<String> monitors;
    private final MonitorCalculator readings;
    private final AlarmRules rules;
    private final SignalAlarms signals;
    private final RunDisplay display;
    private final InputQueue inbox;
    private final boolean graded;
    private final Optional<ExecutorService> worker;
    private final AtomicBoolean busy = new AtomicBoolean();
    private final List<RunContext.Cue> cues = new ArrayList<>();
    private Optional<TimeSpan> baseline = Optional.empty();
    private double last = Double.NEGATIVE_INFINITY;
    private volatile List<String> alarms = List.of();

    LiveAlarms(
            Protocol protocol,
            RunPlan plan,
            List<BufferedDevice> devices,
            SignalAlarms signals,
            Clock clock,
            RunDisplay display,
            InputQueue inbox) {
        this.protocol = protocol;
        this.signals = signals;
        this.monitors = display.showsReadings()
                ? protocol.live().all()
                : protocol.live().rules().stream()
                        .filter(rule -> rule.action() == LiveMonitoring.Action.STOP)
                        .map(LiveMonitoring.Rule::monitor)
                        .distinct()
                        .toList();
        this.readings = new MonitorCalculator(protocol.analysis(), monitors, devices);
        this.rules = new AlarmRules(protocol.live().rules());
        this.display = display;
        this.inbox = inbox;
        this.graded = plan.slots().stream().anyMatch(slot -> slot.guard().isPresent());
        this.worker = Double.isFinite(clock.speed())
                ? Optional.of(Executors.newSingleThreadExecutor(DaemonThreads.named("monitors")))
                : Optional.empty();
    }

    /** An event that has just been logged as over, or is a cue. */
    void see(Event event) {
        if (event.is(Event.CUE)) {
            event.cue().ifPresent(cues::add);
            cues.removeIf(cue -> cue.span().from() < event.onset() - CUE_HISTORY_SECONDS);
        } else if (event.is(Event.BLOCK)) {
            cues.clear();
            if (event.status().equals(Event.COMPLETE)
                    && protocol.analysis().baseline().equals(Optional.of(event.block()))) {
                baseline = Optional.of(event.span());
            }
        }
    }

    void tick(double now) {
        if ((monitors.isEmpty() && signals.isIdle()) || now < last + 1 - 1e-6 || !busy.compareAndSet(false, true)) {
            return;
        }
        last = now;
        List<RunContext.Cue> recent = List.copyOf(cues);
        Optional<TimeSpan> reference = baseline;
        Runnable work = () -> {
            try {
                act(now, monitors.isEmpty() ? List.of() : readings.at(now, recent, reference));
            } catch (RuntimeException fault) {
                // The recording matters more than its monitors, but nobody may go on trusting them.
                alarms = List.of("The live monitors and their rules are not working ("
                        + fault.getClass().getSimpleName() + ").");
            } finally {
                busy.set(false);
            }
        };
        worker.ifPresentOrElse(thread -> thread.execute(work), work);
    }

    private void act(double now, List<MonitorReading> all) {
        display.readings(all);
        List<LiveMonitoring.Rule> holding = rules.holding(now, all);

        holding.stream()
                .filter(rule -> rule.action() == LiveMonitoring.Action.STOP)
                .findFirst()
                .ifPresent(rule ->
                        inbox.send(graded ? new RunInput.Abort(rule.words()) : new RunInput.Stop(rule.words())));
        alarms = Stream.concat(holding.stream().map(rule -> "Rule: " + rule.words() + "."), signals.at(now).stream())
                .toList();
    }

    List<String> alarms() {
        return alarms;
    }

    @Override
    public void close() {
        worker.ifPresent(ExecutorService::shutdown);
    }
}
