package org.physiorun.protocols.model.analysis;

import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A named set of ordinary settings. Each of them can still be set by itself. */
public enum Preset {
    /** Those of Kubios HRV Standard 3, with its usual detrending, and like it without correction. */
    KUBIOS(
            false,
            Map.ofEntries(
                    Map.entry("detrend_lambda", 500.0),
                    Map.entry("welch_window", 300.0),
                    Map.entry("welch_overlap", 50.0),
                    Map.entry("welch_classic", 1.0),
                    Map.entry("band_trapezoid", 1.0),
                    Map.entry("rmssd_centred", 1.0),
                    Map.entry("sampen_all_templates", 1.0),
                    Map.entry("nonlinear_piece", 1000.0),
                    Map.entry("dfa_short_to", 12.0),
                    Map.entry("dfa_long_from", 13.0)));

    private final boolean correction;

    @SuppressWarnings("ImmutableEnumChecker") // Map.ofEntries gives an immutable one.
    private final Map<String, Double> settings;

    Preset(boolean correction, Map<String, Double> settings) {
        this.correction = correction;
        this.settings = settings;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static boolean corrects(Optional<Preset> preset) {
        return preset.map(own -> own.correction).orElse(true);
    }

    /** The one that these settings started from, although some may have been changed since. */
    public static Optional<Preset> behind(Map<String, Double> settings) {
        return Arrays.stream(values())
                .filter(preset -> settings.keySet().containsAll(preset.settings.keySet()))
                .findFirst();
    }

    /** The user's own settings go before the preset's. */
    public static Map<String, Double> under(Optional<Preset> preset, Map<String, Double> own) {
        Map<String, Double> all =
                new TreeMap<>(preset.map(chosen -> chosen.settings).orElse(Map.of()));
        all.putAll(own);
        return Collections.unmodifiableMap(all);
    }
}
