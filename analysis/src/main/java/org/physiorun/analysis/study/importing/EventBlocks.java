package org.physiorun.analysis.study.importing;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.core.Annotation;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** Finds where blocks lie in a file by its events: its annotations, comments or markers. */
public final class EventBlocks {
    private static final Pattern NUMBERED = Pattern.compile("(.*?)\\s*#([1-9]\\d{0,5})");

    private final List<Annotation> events;

    public EventBlocks(Map<String, List<Annotation>> markers) {
        events = markers.values().stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(Annotation::time))
                .toList();
    }

    /** The blocks whose id is the text of an event. */
    List<Block> named(List<Block> blocks) {
        return blocks.stream().filter(block -> !withText(block.id()).isEmpty()).toList();
    }

    /** Each event as {@link #span} takes it. One whose text comes again has its number. */
    public List<String> names() {
        Map<String, Long> counts =
                events.stream().collect(Collectors.groupingBy(event -> key(event.text()), Collectors.counting()));
        Map<String, Integer> seen = new HashMap<>();
        return events.stream()
                .map(event -> event.text()
                        + (counts.getOrDefault(key(event.text()), 0L) > 1
                                ? " #" + seen.merge(key(event.text()), 1, Integer::sum)
                                : ""))
                .toList();
    }

    /**
     * From an event, for its own duration or else the block's, and at most until another block starts. A block of no fixed length lasts until the next event.
     *
     * @param others the events at which other blocks start
     * @param asked times that count from the event, and overrule these
     */
    public TimeSpan span(String name, Block block, Collection<String> others, TimeSpan asked) {
        Annotation start = find(name);
        boolean open = start.seconds() == 0 && !block.length().isFixed();
        double next = (open ? events.stream() : others.stream().flatMap(other -> matches(other).stream()))
                .mapToDouble(Annotation::time)
                .filter(time -> time > start.time())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        double end = open
                ? next
                : Math.min(
                        next,
                        start.time()
                                + (start.seconds() > 0
                                        ? start.seconds()
                                        : block.length().most().toMillis() / 1000.0));
        return new TimeSpan(
                start.time() + (Double.isFinite(asked.from()) ? asked.from() : 0),
                Double.isFinite(asked.to()) ? start.time() + asked.to() : end);
    }

    private Annotation find(String name) {
        List<Annotation> found = matches(name);
        if (found.isEmpty()) {
            throw new BadInput("it has no event " + Words.quote(name) + ". "
                    + (events.isEmpty()
                            ? "It has no events at all: give \"from\" and \"to\"."
                            : "Its events are "
                                    + FileContents.listed(
                                            names().stream().map(Words::quote).toList()) + "."));
        }
        if (found.size() > 1) {
            throw new BadInput("the event " + Words.quote(name) + " comes at "
                    + FileContents.listed(found.stream()
                            .map(event -> Words.number(event.time(), 1))
                            .toList()) + " s. Say which, as in --event " + Words.quote(name + " #2") + ".");
        }
        return found.get(0);
    }

    private List<Annotation> matches(String name) {
        Matcher numbered = NUMBERED.matcher(name);
        return withText(name).isEmpty() && numbered.matches()
                ? withText(numbered.group(1)).stream()
                        .skip(Integer.parseInt(numbered.group(2)) - 1L)
                        .limit(1)
                        .toList()
                : withText(name);
    }

    private List<Annotation> withText(String text) {
        String wanted = key(text);
        return events.stream().filter(event -> key(event.text()).equals(wanted)).toList();
    }

    private static String key(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("[\\h_]+", "");
    }
}
