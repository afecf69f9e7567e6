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
import org.physiorun.analysis.formats.core.Annotation;
import org.physiorun.analysis.formats.core.ColumnLabels;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.LoadedFile;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.ReadingLog;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.analysis.formats.timing.TimeBase;
import org.physiorun.protocols.support.BadInput;

/** Reads recordings of any known format. It remembers the last file, as a manifest takes many pieces from one. */
public final class RecordingFiles {
    private record Read(Path file, ReadOptions selection, FileContents contents) {}

    private @Nullable Read last;

    /** Takes the channels that the selection names or, where it names none, each one that the file names. */
    public LoadedFile load(Path file, ReadOptions selection) {
        return load(file, selection, Optional.empty());
    }

    /** As {@link #load(Path, Selection)}, with what a lone signal that has no telling name is taken for. */
    public LoadedFile load(Path file, ReadOptions selection, Optional<TrackKind> unnamed) {
        return new TrackInterpreter(file, contents(file, selection), selection).load(unnamed);
    }

    /** Each channel's number and name, as --channel takes them and as a user would know it. */
    public Map<Integer, String> channels(Path file, ReadOptions selection) {
        Map<Integer, String> channels = new LinkedHashMap<>();
        contents(file, selection).tracks().forEach(track -> channels.put(track.number(), track.describe()));
        return channels;
    }

    /** Whatever in the file may be another program's markers, by where it is: the annotations, and each channel named so or by the user. */
    public Map<String, List<Annotation>> markers(Path file, ReadOptions selection, Optional<String> channel) {
        FileContents contents = contents(file, selection);
        Map<String, List<Annotation>> found = new LinkedHashMap<>();
        if (channel.isEmpty() && !contents.annotations().isEmpty()) {
            found.put("the annotations", contents.annotations());
        }
        for (Track track : channel.map(
                        name -> List.of(new TrackChoice(file, contents, selection, warning -> {}).find(name)))
                .orElseGet(() -> contents.tracks().stream()
                        .filter(each -> ColumnLabels.isMarker(each.label()))
                        .toList())) {
            new TimeBase(file, selection.rateHz(), new ReadingLog())
                    .signal(track)
                    .map(MarkerChannel::annotations)
                    .filter(annotations -> !annotations.isEmpty())
                    .ifPresent(annotations -> found.put(track.describe(), annotations));
        }
        return found;
    }

    /** Empty where the file has none, as far as can be told without being told. */
    public Optional<Hypnogram> hypnogram(Path file, ReadOptions selection) {
        try {
            return HypnogramReader.read(source(file), selection);
        } catch (IOException e) {
            throw BadInput.of(file, e);
        }
    }

    private FileContents contents(Path file, ReadOptions selection) {
        ReadOptions whole = selection.within(TimeSpan.ALL);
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

    /** A record with a header may be named by another of its files, and a WFDB record without its ending. */
    private static FileBytes source(Path file) throws IOException {
        return FileBytes.of(header(file, "\\.(eeg|vmrk|dat|seg)$", ".vhdr")
                .or(() -> header(file, "\\.[dm]at$", ".hea"))
                .or(() -> Files.exists(file) ? Optional.empty() : header(file, "$", ".hea"))
                .orElse(file));
    }

    /** The file beside this one that has the header's ending in place of such an ending. */
    private static Optional<Path> header(Path file, String endings, String ending) {
        return Optional.of(
                        file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("(?i)" + endings, ending)))
                .filter(header -> !header.equals(file) && Files.isRegularFile(header));
    }
}
