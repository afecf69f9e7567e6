package org.physiorun.runner.cli;

import org.physiorun.analysis.data.Progress;
import org.physiorun.protocols.plan.Scene;
import org.physiorun.protocols.text.Words;
import org.physiorun.runner.engine.Stage;

/** A run without a window: each block's name, a progress bar, and the alarms. */
final class TerminalStage implements Stage {
    private static final int STEPS = 1000;

    private final Terminal terminal;
    private final Progress bar;

    TerminalStage(Terminal terminal) {
        this.terminal = terminal;
        this.bar = terminal.bar("Recording");
    }

    @Override
    public void present(Scene scene, double start) {
        if (scene instanceof Scene.Timed timed) {
            terminal.tell("Block " + timed.block().id() + ", " + Words.duration(timed.duration()));
        }
    }

    @Override
    public void progress(double share) {
        bar.at(Math.round(share * STEPS), STEPS);
    }

    @Override
    public void alarm(String text) {
        terminal.warn(text);
    }
}
