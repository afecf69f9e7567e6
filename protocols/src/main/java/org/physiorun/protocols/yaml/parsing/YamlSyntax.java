package org.physiorun.protocols.yaml.parsing;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;

/** Turns text into YAML nodes, and the parser's complaints into advice. Nothing in the text is ever instantiated. */
public final class YamlSyntax {
    private static final int MAX_DEPTH = 40;
    private static final int MAX_ALIASES = 100;

    /** Indentation, dashes and keys. Text that was pasted from a page has no-break spaces there, which YAML takes for letters. */
    private static final Pattern STRUCTURE = Pattern.compile("(?m)^[\\h-]*+(\\w++:\\h++)?|(?<=[{,])\\h*+\\w++:\\h++");

    private YamlSyntax() {}

    public static Optional<Node> parse(String typed, ParseContext reading) {
        String text = STRUCTURE
                .matcher(typed)
                .replaceAll(found -> Matcher.quoteReplacement(found.group().replaceAll("[^\\t\\H]", " ")));
        LoadSettings settings =
                LoadSettings.builder().setMaxAliasesForCollections(MAX_ALIASES).build();
        try {
            if (nestsTooDeeply(text, settings, reading)) {
                return Optional.empty();
            }
            Optional<Node> root = new Compose(settings).composeString(text);
            if (root.isEmpty()) {
                reading.mistake(
                        1, "there is no protocol in this file. Start from one that `physiorun protocols` lists.");
            }
            return root;
        } catch (MarkedYamlEngineException e) {
            boolean unclosed = String.valueOf(e.getContext()).matches(".*(flow|quoted|simple key).*");
            int line = lineOf(unclosed ? e.getContextMark().or(e::getProblemMark) : e.getProblemMark());
            reading.mistake(line, explain(e.getContext() + " " + e.getProblem(), e.getProblem()));
        } catch (ReaderException e) {
            int end = text.indexOf(e.getCodePoint());
            reading.mistake(
                    1
                            + (int) text.chars()
                                    .limit(Math.max(0, end))
                                    .filter(c -> c == '\n')
                                    .count(),
                    String.format(
                            Locale.ROOT, "YAML does not allow the character U+%04X. Delete it.", e.getCodePoint()));
        } catch (YamlEngineException e) {
            reading.mistake(1, "this cannot be read as YAML (" + e.getMessage() + "). Is it the right file?");
        }
        return Optional.empty();
    }

    /** The composer recurses, so depth is checked first on the flat stream of events. */
    private static boolean nestsTooDeeply(String text, LoadSettings settings, ParseContext reading) {
        int depth = 0;
        for (Event event : new Parse(settings).parseString(text)) {
            depth += event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
            if (depth > MAX_DEPTH) {
                reading.mistake(
                        lineOf(event.getStartMark()), "this is nested over " + MAX_DEPTH + " levels deep. Flatten it.");
                return true;
            }
        }
        return false;
    }

    static int lineOf(Optional<Mark> mark) {
        return mark.map(place -> place.getLine() + 1).orElse(1);
    }

    private static String explain(String complaint, String problem) {
        if (complaint.contains("TAB")) {
            return "this line is indented with a tab. Use spaces.";
        }
        if (complaint.contains("mapping values are not allowed")) {
            return "a colon stands where YAML cannot have one. Put text that holds \": \" in quotes,"
                    + " or line this key up with the one above it.";
        }
        if (complaint.contains("flow")) {
            return "a bracket opened here is not closed, or a comma is missing in it. Match each [ with ] and each { with }.";
        }
        if (complaint.contains("quoted")) {
            return "the quoted text that starts here is not closed, or holds a backslash. Close it, or use 'single quotes'.";
        }
        if (complaint.contains("simple key")) {
            return "a key needs a colon and a space after it, as in \"duration: 3 min\".";
        }
        if (complaint.contains("single document")) {
            return "a second document starts here. Keep one protocol in each file.";
        }
        if (complaint.contains("block")) {
            return "this line does not line up with those above it. Check its indentation and its dash.";
        }
        return "this cannot be read as YAML (" + problem.replaceAll("\\s+", " ")
                + "). Put text with special signs in quotes.";
    }
}
