package org.physiorun.reports.sentences;

import java.util.stream.Collectors;
import org.physiorun.analysis.group.questions.TestRow;
import org.physiorun.analysis.stats.Estimate;
import org.physiorun.analysis.stats.Procedure;
import org.physiorun.protocols.support.Words;

/** The figures of one test, as they stand in brackets after a claim. */
public final class TestStatisticsText {
    private TestStatisticsText() {}

    /** As in "paired t(13) = −6.93". */
    public static String statistic(TestRow row) {
        String df = row.df().stream().map(each -> Words.number(each, 1)).collect(Collectors.joining(", "));
        double value = row.statistic().orElseThrow();
        return row.procedure().symbol() + (df.isEmpty() ? "" : "(" + df + ")") + " = "
                + (row.procedure() == Procedure.SIGNED_RANK || row.procedure() == Procedure.RANK_SUM
                        ? Words.exact(value)
                        : NumberFormats.fixed(value, 2));
    }

    /** As in "p = 0.020". */
    public static String p(TestRow row) {
        String p = NumberFormats.p(row.reportedP().orElseThrow());
        return (row.head().role() == TestRow.Role.PAIR || row.pFamily().isPresent() ? "adjusted " : "")
                + (row.epsilon().orElse(1) < 1 ? "Greenhouse–Geisser " : "") + "p "
                + (p.startsWith("<") ? p : "= " + p);
    }

    static String estimate(Estimate estimate, String unit) {
        return (NumberFormats.rounded(estimate.value()) + " " + (unit.equals("ratio") ? "" : unit)).strip()
                + estimate.interval()
                        .map(ends -> ", 95 % CI " + NumberFormats.interval(ends))
                        .orElse("");
    }

    static String effect(TestRow row) {
        return row.effect()
                .map(effect -> row.procedure().effectSymbol() + " = " + NumberFormats.fixed(effect.value(), 2)
                        + effect.interval()
                                .map(ends -> ", 95 % CI " + NumberFormats.fixed(ends.low(), 2) + " to "
                                        + NumberFormats.fixed(ends.high(), 2))
                                .orElse(""))
                .orElse("");
    }

    /** Size, interval, statistic, p and how many. A test of several levels has no one difference, so its effect size is its size. */
    static String of(TestRow row, String unit) {
        String size = row.estimate()
                .map(estimate -> (row.df().isEmpty() ? "median " : "")
                        + row.head().a() + " − " + row.head().b() + " = "
                        + (row.procedure() == Procedure.TOST
                                ? estimate(estimate, unit).replace("95 % CI", "90 % CI")
                                : estimate(estimate, unit)))
                .orElseGet(() -> effect(row));
        return (size.isEmpty() ? "" : size + "; ") + statistic(row) + ", " + p(row) + "; "
                + Words.count(row.n(), "person");
    }

    /** As in "17 of 18 (94 %, 95 % CI 73 to 100)". */
    static String count(TestRow row, String noun) {
        Estimate share = row.estimate().orElseThrow();
        Estimate.Interval ends = share.interval().orElseThrow();
        return hits(row) + " of " + Words.count(row.n(), noun) + " (" + Math.round(100 * share.value()) + " %, 95 % CI "
                + Math.round(100 * ends.low()) + " to " + Math.round(100 * ends.high()) + ")";
    }

    static long hits(TestRow row) {
        return Math.round(row.statistic().orElse(0));
    }
}
