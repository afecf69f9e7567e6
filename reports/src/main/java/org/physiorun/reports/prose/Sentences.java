package org.physiorun.reports.prose;

import java.util.stream.Collectors;
import org.physiorun.analysis.results.Contrast;
import org.physiorun.analysis.stats.PairedT;
import org.physiorun.protocols.text.Words;

/** What a contrast says, in words. */
public final class Sentences {
    public static final double ALPHA = 0.05;
    public static final String SIMULATED =
            "These people are simulated. The results show that the software works, and say nothing about real bodies.";

    private Sentences() {}

    /** Direction, size, interval and p. A difference that is not significant is not called absent. */
    public static String result(Contrast contrast) {
        String index = contrast.index().label();
        String setting = setting(contrast);
        if (contrast.test().isEmpty()) {
            return capital(index) + " could not be compared between " + contrast.a() + " and " + contrast.b() + setting
                    + ": the test " + contrast.obstacle().orElseThrow().replaceFirst("^everyone", "finds that everyone")
                    + ".";
        }
        PairedT test = contrast.test().get();
        String p = Figures.p(contrast.pAdjusted().orElse(test.p()));
        String evidence = "difference " + Figures.rounded(test.difference().mean()) + " "
                + contrast.index().unit() + ", 95 % CI " + Figures.interval(test.difference())
                + "; paired t(" + test.df() + ") = " + Figures.fixed(test.t(), 2) + ", "
                + (contrast.pAdjusted().isPresent() ? "Holm-corrected " : "") + "p "
                + (p.startsWith("<") ? p : "= " + p) + "; "
                + Words.count(contrast.pairs().size(), "person");
        return isSignificant(contrast)
                ? capital(index) + " was " + (test.t() > 0 ? "higher" : "lower") + " in " + contrast.a() + " than in "
                        + contrast.b() + setting + " (" + evidence + ")."
                : capital(index) + " showed no clear difference between " + contrast.a() + " and " + contrast.b()
                        + setting + " (" + evidence + ").";
    }

    public static boolean isSignificant(Contrast contrast) {
        return contrast.test()
                .filter(test -> contrast.pAdjusted().orElse(test.p()) < ALPHA)
                .isPresent();
    }

    /** Empty, or as in ", with posture seated". */
    public static String setting(Contrast contrast) {
        return contrast.within().entrySet().stream()
                .map(level -> ", with " + level.getKey() + " " + level.getValue())
                .collect(Collectors.joining());
    }

    public static String capital(String text) {
        return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }
}
