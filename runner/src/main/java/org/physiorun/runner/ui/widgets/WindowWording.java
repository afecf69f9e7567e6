package org.physiorun.runner.ui.widgets;

import java.util.List;
import java.util.Map;

/** Messages are shared with the command line. This turns their advice into that of the window. */
public final class WindowWording {
    private static final List<Map.Entry<String, String>> PHRASES = List.of(
            Map.entry("`physiorun run` or `physiorun import`", "Record a participant, or Import"),
            Map.entry("make one with `physiorun init`", "make a new study"),
            Map.entry("`physiorun import --help` lists", "The manual's page on importing lists"),
            Map.entry("`physiorun import`", "Import"),
            Map.entry("`physiorun protocols`", "the first page"),
            Map.entry("; `physiorun devices` lists the ports", ", and choose its port from the list"),
            Map.entry("`physiorun devices [^`]*` finds", "Choosing the port alone finds"),
            Map.entry("run `physiorun recover` on a copy", "open a copy"),
            Map.entry("run `physiorun recover`", "open the study again"),
            Map.entry("`physiorun recover`", "opening the study again"),
            Map.entry("use `physiorun withdraw`", "withdraw them under People"),
            Map.entry("use `physiorun move` for each run", "move each run"),
            Map.entry("`physiorun move` has placed them", "they have been moved into one, under People"),
            Map.entry("`physiorun people` lists", "People lists"),
            Map.entry("Leave --speed out", "Choose real speed"),
            Map.entry("with --rename (.+?)\\. If", "with $1 under \"Rename people\". If"),
            Map.entry("add --same ([^.,]+)", "put $1 under \"IDs that are one person\""),
            Map.entry(", or in a manifest's rate column", ""),
            Map.entry(" --rate( HZ)?", " Rate"),
            Map.entry(" --as\\b", " Kind"),
            Map.entry(" --channel\\b", " Channel"),
            Map.entry(" --from\\b", " From"),
            Map.entry(" --to\\b", " To"));

    private WindowWording() {}

    public static String of(String message) {
        String text = message;
        for (Map.Entry<String, String> phrase : PHRASES) {
            text = text.replaceAll(phrase.getKey(), phrase.getValue());
        }
        return text;
    }
}
