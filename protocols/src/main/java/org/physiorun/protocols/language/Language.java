package org.physiorun.protocols.language;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.FileNames;
import org.physiorun.protocols.support.TextFile;

/** Puts English text into a participant's language. A text is looked up by its English wording, so whatever a protocol's author wrote themselves stays as it is.
 *
 * @param code as in "ja"
 * @param phrases by their English wording
 */
public record Language(String code, Map<String, String> phrases) {
    public static final List<String> SHIPPED = List.of("en", "de", "es", "ja");
    public static final Language ENGLISH = new Language("en", Map.of());

    private static final Pattern BLANK = Pattern.compile("\\{(\\d)}");

    /** One that is shipped, or a lab's own file in this folder. */
    public static Language named(String name, Path folder) {
        if (name.equals(ENGLISH.code)) {
            return ENGLISH;
        }
        Properties own = SHIPPED.contains(name)
                ? shipped("_" + name)
                : parse(TextFile.read(FileNames.onDisk(folder.resolve(name))), folder.resolve(name));
        Properties english = shipped("");
        return new Language(
                name.replaceFirst("(?i).*[_/]([a-z]{2,3}(-[a-z]+)?)\\.properties", "$1"),
                english.stringPropertyNames().stream()
                        .filter(key -> !own.getProperty(key, "").isBlank())
                        .collect(Collectors.toMap(english::getProperty, own::getProperty)));
    }

    /** Every English phrase that there is. */
    public static Set<String> english() {
        Properties english = shipped("");
        return english.stringPropertyNames().stream().map(english::getProperty).collect(Collectors.toSet());
    }

    private static Properties shipped(String suffix) {
        String name = "words" + suffix + ".properties";
        try (InputStream in = requireNonNull(Language.class.getResourceAsStream(name))) {
            return parse(new String(in.readAllBytes(), UTF_8), Path.of(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Properties parse(String text, Path file) {
        Properties words = new Properties();
        try {
            words.load(new StringReader(text));
        } catch (IOException | IllegalArgumentException e) {
            throw BadInput.in(file, "this cannot be read as lines of \"key = words\". Take out any backslash.");
        }
        return words;
    }

    public boolean isEnglish() {
        return code.equals(ENGLISH.code);
    }

    /** The whole text, or else each of its sentences, if all of them are known. */
    public String of(String text) {
        if (phrases.isEmpty()) {
            return text;
        }
        return Optional.ofNullable(phrases.get(text)).or(() -> filled(text)).orElseGet(() -> {
            List<Optional<String>> sentences = Arrays.stream(text.strip().split("(?<=[.?])\\s+", -1))
                    .map(sentence -> Optional.ofNullable(phrases.get(sentence)).or(() -> filled(sentence)))
                    .toList();
            return sentences.stream().allMatch(Optional::isPresent)
                    ? sentences.stream()
                            .map(Optional::orElseThrow)
                            .collect(Collectors.joining(code.equals("ja") ? "" : " "))
                    : text;
        });
    }

    /** By the longest phrase with blanks that fits. What fills a blank is translated too. */
    private Optional<String> filled(String text) {
        return phrases.keySet().stream()
                .filter(phrase -> phrase.contains("{0}"))
                .sorted(Comparator.comparingInt(String::length).reversed())
                .flatMap(phrase -> {
                    Matcher blanks = Pattern.compile(
                                    "\\Q" + BLANK.matcher(phrase).replaceAll("\\\\E(.{1,80})\\\\Q") + "\\E")
                            .matcher(text);
                    return blanks.matches()
                            ? Stream.of(BLANK.matcher(requireNonNull(phrases.get(phrase)))
                                    .replaceAll(blank -> {
                                        String value = blanks.group(
                                                Math.min(blanks.groupCount(), Integer.parseInt(blank.group(1)) + 1));
                                        return Matcher.quoteReplacement(phrases.getOrDefault(value, value));
                                    }))
                            : Stream.empty();
                })
                .findFirst();
    }
}
