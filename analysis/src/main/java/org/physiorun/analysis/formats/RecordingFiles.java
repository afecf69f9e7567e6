package org.physiorun.analysis.formats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.physiorun.protocols.text.BadInput;

/** Reads recordings of any known format. It remembers the last file, as a manifest takes many pieces from one. */
public final class RecordingFiles {
    private static final List<Format> FORMATS = List.of(new Wfdb(), new DelimitedText());

    private record Read(Path file, Optional<Kind> as, Optional<String> channel, Contents contents) {}

    private @Nullable Read last;

    /** Takes the channels that the selection names or, where it names none, each one that the file names. */
    public Loaded load(Path file, Selection selection) {
        return load(file, selection, Optional.empty());
    }

    /** As {@link #load(Path, Selection)}, with what a lone signal that has no telling name is taken for. */
    public Loaded load(Path file, Selection selection, Optional<Kind> unnamed) {
        return new Interpretation(file, contents(file, selection), selection).load(unnamed);
    }

    private Contents contents(Path file, Selection selection) {
        if (last != null
                && last.file.equals(file)
                && last.as.equals(selection.as())
                && last.channel.equals(selection.channel())) {
            return last.contents;
        }
        try {
            for (Format format : FORMATS) {
                if (format.recognises(file)) {
                    last = new Read(file, selection.as(), selection.channel(), format.read(file, selection));
                    return last.contents;
                }
            }
        } catch (IOException e) {
            throw BadInput.of(file, e);
        }
        throw new IllegalStateException("Text is the format of last resort");
    }
}
