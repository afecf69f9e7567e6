package org.physiorun.analysis.indices.core;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Spelling;
import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.parsing.Vocabulary;

/** A parameter of the indices. A protocol sets one under "settings", and the command line with --set. */
public enum IndexSetting {
    LIRR_ORDER(4, 2, 8, true, "The order of LIRR's Burg model"),
    LIRR_DB(6, 0.5, 30, false, "How far under its top LIRR's peak is measured, in dB"),
    GATE_LIRR(-1.8, -9, 0, false, "gated(…) keeps the time in which lirr_12s is under this"),
    LF_LOW(0.04, 0.003, 0.49, false, "Where LF starts, in Hz"),
    LF_HIGH(0.15, 0.003, 0.49, false, "Where LF ends and HF starts, in Hz"),
    HF_HIGH(0.4, 0.003, 0.99, false, "Where HF ends, in Hz"),
    DETREND_LAMBDA(
            0,
            0,
            100_000,
            false,
            "λ of smoothness-priors detrending, which takes slow trends out of the RR intervals first; 0 for none, and 500 is usual"),
    WELCH_WINDOW(256, 25, 3600, true, "The length of Welch's segments, in s"),
    WELCH_OVERLAP(50, 0, 95, false, "How much they overlap, in %"),
    WELCH_CLASSIC(
            0,
            0,
            1,
            true,
            "1 lays whole segments from the start and drops the rest, on a not-a-knot spline with no linear trend removed, as Kubios does"),
    BAND_TRAPEZOID(
            0, 0, 1, true, "1 integrates the spectrum between the exact band edges, in place of adding its bins"),
    RMSSD_CENTRED(0, 0, 1, true, "1 takes the mean difference out of RMSSD"),
    PNN_THRESHOLD(20, 1, 500, false, "The threshold of pnn, in ms"),
    HR_BEATS(5, 1, 50, true, "The beats over which min_hr and max_hr are averaged"),
    DFA_SHORT_FROM(4, 3, 500, true, "The smallest box of dfa_alpha1, in beats"),
    DFA_SHORT_TO(16, 4, 500, true, "Its largest"),
    DFA_LONG_FROM(16, 3, 500, true, "The smallest box of dfa_alpha2"),
    DFA_LONG_TO(64, 4, 500, true, "Its largest"),
    SAMPEN_ALL_TEMPLATES(0, 0, 1, true, "1 also counts the last of sample entropy's shorter templates"),
    NONLINEAR_PIECE(
            0,
            0,
            100_000,
            true,
            "Over this many intervals, sample entropy and DFA are means over whole pieces of that many; 0 for never"),
    BRS_LAG(0, 0, 2, true, "The beats by which the RR interval follows the pressure in brs_sequence"),
    AR_ORDER(20, 1, 60, true, "The highest order that the final prediction error may choose"),
    NEP_WINDOW(18, 6, 500, true, "The intervals in each window of nep_frequency and rsap"),
    NEP_SHIFT(11, 0, 60, false, "How much earlier nep_frequency_error moves the series, in s"),
    RATIO_WINDOW(20, 6, 500, true, "The intervals in each window of cv_ratio and nep_ratio"),
    STRESS_THRESHOLD(1.016, 0.5, 2, false, "The hr_ratio above which a beat counts as stress"),
    RELAXED_THRESHOLD(0.972, 0.1, 2, false, "The nep_ratio above which any other beat counts as relaxed"),
    ARV_WINDOW(180, 30, 600, true, "ARV's window, in s"),
    ARV_STEP(30, 1, 600, true, "How far ARV's window moves, in s"),
    BALANCE_WINDOW(30, 25, 600, true, "The window of balance, in s"),
    BALANCE_STEP(30, 1, 600, true, "How far that window moves, in s"),
    SAMPEN_M(2, 1, 5, true, "The length of sample entropy's templates"),
    SAMPEN_R(0.2, 0.01, 1, false, "Its tolerance, in SDs"),
    BREATH_CLEANING(
            0,
            0,
            1,
            true,
            "1 replaces each breathing frequency above the mean + 0.5 SD by the mean of the three before it");

    private final double usual;
    private final double least;
    private final double most;
    private final boolean whole;
    private final String help;

    IndexSetting(double usual, double least, double most, boolean whole, String help) {
        this.usual = usual;
        this.least = least;
        this.most = most;
        this.whole = whole;
        this.help = help;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String help() {
        return help;
    }

    public double in(Map<String, Double> settings) {
        return settings.getOrDefault(word(), usual);
    }

    public static Map<String, Vocabulary.Bounds> bounds() {
        Map<String, Vocabulary.Bounds> bounds = new LinkedHashMap<>();
        Arrays.stream(values())
                .forEach(setting ->
                        bounds.put(setting.word(), new Vocabulary.Bounds(setting.least, setting.most, setting.whole)));
        return bounds;
    }

    /** Refuses what a protocol's check would. */
    public static Map<String, Double> checked(Map<String, Double> settings) {
        settings.forEach((name, value) -> {
            Vocabulary.Bounds bounds = Optional.ofNullable(bounds().get(name))
                    .orElseThrow(() -> new BadInput(
                            Words.quote(name) + " is not a setting. " + Spelling.advice(name, bounds().keySet())));
            if (!(value >= bounds.least() && value <= bounds.most()) || (bounds.whole() && value != Math.rint(value))) {
                throw new BadInput(name + " takes a " + (bounds.whole() ? "whole " : "") + "number from "
                        + Words.exact(bounds.least()) + " to " + Words.exact(bounds.most()) + ".");
            }
        });
        return settings;
    }

    /** A method's text with these settings in it: {name} is a value, and {name?this|that} is one text or the other, by whether the value is not 0. */
    public static String fill(String text, Map<String, Double> settings) {
        ToDoubleFunction<String> value =
                name -> valueOf(name.toUpperCase(Locale.ROOT)).in(settings);
        String plain = Pattern.compile("\\{(\\w+)}")
                .matcher(text)
                .replaceAll(found -> Words.exact(value.applyAsDouble(found.group(1))));
        return Pattern.compile("\\{(\\w+)\\?([^|]*)\\|([^}]*)}")
                .matcher(plain)
                .replaceAll(found -> found.group(value.applyAsDouble(found.group(1)) != 0 ? 2 : 3));
    }
}
