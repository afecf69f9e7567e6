package org.physiorun.analysis.study.people;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.physiorun.analysis.study.log.Change;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.transactions.Disk;

/** Finds somebody's IDs in text and in files. */
final class Mentions {
    private static final int MOST_BYTES = 4 << 20;

    private final Pattern anyId;
    private final Pattern unmistakableId;

    Mentions(Collection<ParticipantId> ids) {
        this.anyId = words(ids.stream().map(ParticipantId::id));
        // An ID such as 7 or A stands in almost any file, so it counts only where it is clearly an ID.
        this.unmistakableId = words(ids.stream()
                .flatMap(id -> Stream.of(
                        "sub-" + id.label(),
                        id.id().matches("(?s)(?=.*\\p{L})..+") ? id.id() : "\"Subject\": \"" + id.id())));
    }

    private static Pattern words(Stream<String> texts) {
        return Pattern.compile(
                "(?<![\\p{L}\\p{N}])(?:"
                        + Stream.concat(Stream.of("(?!)"), texts.map(Pattern::quote))
                                .collect(Collectors.joining("|")) + ")(?![\\p{L}\\p{N}])",
                Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    }

    String removedFrom(String text) {
        return anyId.matcher(text).replaceAll(Change.NOBODY);
    }

    boolean isId(String cell) {
        return anyId.matcher(cell).matches();
    }

    boolean areIn(String text) {
        return unmistakableId.matcher(text).find();
    }

    /** Looks at the file's name and the start of its text, and into a zip or a workbook. */
    boolean areIn(Path file) {
        String name = Disk.name(file);
        if (areIn(name) || !Files.isRegularFile(file)) {
            return areIn(name);
        }
        try (InputStream in = Files.newInputStream(file)) {
            if (name.matches("(?is).*\\.(zip|xlsx|ods|docx)")) {
                return areIn(new ZipInputStream(in, StandardCharsets.ISO_8859_1));
            }
            return name.matches("(?is).*\\.(tsv|csv|txt|json|md|html?|r|py|log|journal)")
                    && areIn(new String(in.readNBytes(MOST_BYTES), UTF_8).replace("\0", ""));
        } catch (IOException unreadable) {
            return false;
        }
    }

    private boolean areIn(ZipInputStream zip) throws IOException {
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            // A workbook's other parts are full of cell names such as B12.
            if (areIn(entry.getName())
                    || (entry.getName()
                                    .matches("(?is).*(\\.tsv|\\.csv|sharedStrings\\.xml|content\\.xml|document\\.xml)")
                            && areIn(new String(zip.readNBytes(MOST_BYTES), UTF_8)))) {
                return true;
            }
        }
        return false;
    }
}
