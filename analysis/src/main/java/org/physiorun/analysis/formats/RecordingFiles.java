package org.physiorun.analysis.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.data.Hypnogram;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.protocols.support.BadInput;

/** Reads recordings of any known format. It remembers the last file, as a manifest takes many pieces from one. */
public final class RecordingFiles {
    private record Read(Path file, Selection selection, Contents contents) {}

    private @Nullable Read last;

    /** Takes the channels that the selection names or, where it names none, each one that the file names. */
    public Loaded load(Path file, Selection selection) {
        return load(file, selection, Optional.empty());
    }

    /** As {@link #load(Path, Selection)}, with what a lone signal that has no telling name is taken for. */
    public Loaded load(Path file, Selection selection, Optional<Kind> unnamed) {
        return new Interpretation(file, contents(file, selection), selection).load(unnamed);
    }

    /** Each channel's number and name, as --channel takes them and as a user would know it. */
    public Map<Integer, String> channels(Path file, Selection selection) {
        Map<Integer, String> channels = new LinkedHashMap<>();
        contents(file, selection).tracks().forEach(track -> channels.put(track.number(), track.describe()));
        return channels;
    }

    /** Whatever in the file may be another program's markers, by where it is: the annotations, and each channel named so or by the user. */
    public Map<String, List<Mark>> markers(Path file, Selection selection, Optional<String> channel) {
        Contents contents = contents(file, selection);
        Map<String, List<Mark>> found = new LinkedHashMap<>();
        if (channel.isEmpty() && !contents.marks().isEmpty()) {
            found.put("the annotations", contents.marks());
        }
        for (Track track : channel.map(
                        name -> List.of(new TrackChoice(file, contents, selection, warning -> {}).find(name)))
                .orElseGet(() -> contents.tracks().stream()
                        .filter(each -> Labels.isMarker(each.label()))
                        .toList())) {
            new TimeBase(file, selection.rateHz(), new ReadingLog())
                    .signal(track)
                    .map(MarkerChannel::marks)
                    .filter(marks -> !marks.isEmpty())
                    .ifPresent(marks -> found.put(track.describe(), marks));
        }
        return found;
    }

    /** Empty where the file has none, as far as can be told without being told. */
    public Optional<Hypnogram> hypnogram(Path file, Selection selection) {
        try {
            return Hypnograms.read(source(file), selection);
        } catch (IOException e) {
            throw BadInput.of(file, e);
        }
    }

    private Contents contents(Path file, Selection selection) {
        Selection whole = new Selection(selection.as(), selection.channel(), selection.rateHz(), TimeSpan.ALL);
        if (last == null || !last.file.equals(file) || !last.selection.equals(whole)) {
            try {
                last = null;
                last = new Read(file, whole, Formats.read(source(file), selection));
            } catch (IOException e) {
                throw BadInput.of(file, e);
            }
        }
        return last.contents;
    }

    /** A WFDB record may be named without its ending. */
    private static Source source(Path file) throws IOException {
        Path header =
                file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("(?i)\\.[dm]at$", "") + ".hea");
        return Source.of(
                !header.equals(file)
                                && Files.isRegularFile(header)
                                && (!Files.exists(file) || file.toString().matches("(?is).*\\.[dm]at"))
                        ? header
                        : file);
    }
}
