package org.physiorun.analysis.study.importing;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.physiorun.analysis.formats.core.FileContents;

/** What is said of an import's files. Where many get the same words but for their numbers, one stands for all. A sampling rate must be the same too. */
final class FileMessages {
    private static final int MOST_ALIKE = 3;

    private record Message(String file, String text) {}

    private final Map<String, Set<Message>> byKind = new LinkedHashMap<>();

    void add(String file, String text) {
        byKind.computeIfAbsent(text.replaceAll("-?\\d[\\d.]*+(?! Hz)|s\\b", ""), kind -> new LinkedHashSet<>())
                .add(new Message(file, text));
    }

    /** The files that a message stands for are named, as far as a line has room. */
    List<String> lines() {
        return byKind.values().stream()
                .map(List::copyOf)
                .flatMap(alike -> alike.size() <= MOST_ALIKE
                        ? alike.stream().map(message -> message.file + ": " + message.text)
                        : Stream.of(alike.get(0).file + ": " + alike.get(0).text + " (and likewise "
                                + (alike.size() - 1) + " more: "
                                + FileContents.listed(alike.stream()
                                        .skip(1)
                                        .map(Message::file)
                                        .toList()) + ")"))
                .toList();
    }
}
