package org.physiorun.analysis.study.storage;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Hypnogram;
import org.physiorun.protocols.model.signals.SleepStage;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** The hypnogram of one block, as an events file of its own: the run's own events are never changed. */
public final class StagesFile {
    private StagesFile() {}

    public static String text(Hypnogram hypnogram, String block) {
        return EventsFile.text(hypnogram.stages().stream()
                .map(scored -> Event.at(
                                scored.span().from(),
                                "stage",
                                block,
                                scored.stage().word())
                        .lasting(scored.span().seconds()))
                .toList());
    }

    static Stream<Hypnogram.Scored> read(Path file) {
        return EventsFile.read(file).stream()
                .map(event -> new Hypnogram.Scored(
                        event.span(),
                        SleepStage.named(event.value())
                                .orElseThrow(() -> BadInput.in(
                                        file,
                                        Words.quote(event.value())
                                                + " is not a sleep stage. Import the hypnogram again."))));
    }
}
