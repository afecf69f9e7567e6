package org.physiorun.runner.cli.terminal;

import java.util.List;
import org.physiorun.analysis.data.Progress;
import org.physiorun.protocols.plan.Scene;
import org.physiorun.protocols.plan.Timeline;
import org.physiorun.protocols.support.Words;
import org.physiorun.reports.sentences.ResultSentences;
import org.physiorun.runner.engine.DisplayState;
import org.physiorun.runner.engine.RunDisplay;

/** A run without a window: each block's name, a progress bar, and the alarms. */
public final class TerminalDisplay implements RunDisplay {
    private static final int STEPS = 1000;

    private final Terminal terminal;
    private final Progress bar;
    private List<String> raised = List.of();

    public TerminalDisplay(Terminal terminal) {
        this.terminal = terminal;
        this.bar = terminal.bar("Recording");
    }

    @Override
    public void show(DisplayState state) {
        if (state.scene().type() == Scene.Type.BLOCK) {
            terminal.tell(ResultSentences.capital(Timeline.describe(state.scene())) + ", "
                    + Words.duration(state.scene().duration()));
        }
    }

    @Override
    public void progress(double share) {
        bar.at(Math.round(share * STEPS), STEPS);
    }

    @Override
    public void alarms(List<String> texts) {
        texts.stream().filter(text -> !raised.contains(text)).forEach(terminal::warn);
        if (texts.isEmpty()) {
            terminal.tell("All is well again.");
        }
        raised = texts;
    }
}
