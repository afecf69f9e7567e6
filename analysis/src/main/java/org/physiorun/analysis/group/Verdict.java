package org.physiorun.analysis.group;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.group.questions.OutcomeDetail;
import org.physiorun.analysis.group.questions.TestOutcome;
import org.physiorun.analysis.group.questions.TestRow;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.stats.Estimate;
import org.physiorun.analysis.stats.Power;
import org.physiorun.analysis.stats.Procedure;
import org.physiorun.analysis.stats.Summary;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.model.analysis.BlockFilter;
import org.physiorun.protocols.model.analysis.PlannedTest;
import org.physiorun.protocols.model.analysis.PublishedResults.Claim;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;

/** One published result, held against this study.
 *
 * @param row the test that is held against the claim, unless that is a level's mean
 * @param ours the figure that is held against a published value, with its widened interval
 */
public record Verdict(
        TestOutcome outcome,
        String index,
        Claim claim,
        Optional<TestRow> row,
        Optional<Estimate> ours,
        Finding finding) {
    public enum Finding {
        REPRODUCED,
        NOT_REPRODUCED,
        TOO_FEW
    }

    /** Simonsohn, "Small telescopes": so many times the people can miss only an effect that the original could not have found. */
    public static final double ENOUGH_TIMES = 2.5;
    /** Taken for a published result that gives no number of people. */
    public static final int UNSTATED_PEOPLE = 10;

    static List<Verdict> of(Protocol protocol, List<TestOutcome> outcomes) {
        int people = protocol.published()
                .map(published -> published.participants().orElse(UNSTATED_PEOPLE))
                .orElse(UNSTATED_PEOPLE);
        Stream<Verdict> ofStudy = protocol.published().stream()
                .flatMap(published -> published.findings().stream())
                .flatMap(finding -> outcomes.stream()
                        .filter(outcome -> outcome.detail() instanceof OutcomeDetail.Levels
                                && outcome.main().head().factor().equals(finding.factor())
                                && outcome.main().head().within().equals(BlockFilter.of(finding.within())))
                        .flatMap(outcome -> of(
                                outcome,
                                new Claim(
                                        finding.higher() ? Claim.Kind.HIGHER : Claim.Kind.LOWER,
                                        Optional.of(finding.index()),
                                        finding.within(),
                                        finding.level(),
                                        finding.p(),
                                        Optional.empty()),
                                people))
                        .limit(1));
        return Stream.concat(
                        ofStudy,
                        outcomes.stream()
                                .flatMap(
                                        outcome -> claims(outcome.test()).flatMap(claim -> of(outcome, claim, people))))
                .toList();
    }

    private static Stream<Claim> claims(PlannedTest test) {
        return Stream.concat(
                test.found().stream(),
                (test.asked() instanceof StatisticalQuestion.Compare compare
                                ? compare.publishedMeans()
                                : Map.<String, Double>of())
                        .entrySet().stream()
                                .map(mean -> new Claim(
                                        Claim.Kind.VALUE,
                                        Optional.empty(),
                                        Map.of(),
                                        mean.getKey(),
                                        mean.getValue(),
                                        Optional.empty())));
    }

    private static Stream<Verdict> of(TestOutcome outcome, Claim claim, int usualPeople) {
        String index = claim.index().orElse(outcome.main().head().index());
        boolean concerned = outcome.rows().stream()
                        .anyMatch(row -> row.head().index().equals(index))
                && claim.within().entrySet().stream()
                        .allMatch(level -> List.of(level.getValue())
                                .equals(outcome.main().head().within().levels().get(level.getKey())));
        int people = claim.people().orElse(usualPeople);
        return !concerned
                ? Stream.empty()
                : Stream.of(
                        claim.kind() == Claim.Kind.VALUE
                                ? ofValue(outcome, index, claim, people)
                                : ofDifference(outcome, index, claim, people));
    }

    private static Verdict ofDifference(TestOutcome outcome, String index, Claim claim, int people) {
        TestRow row = outcome.detail() instanceof OutcomeDetail.Rocs && claim.kind() != Claim.Kind.DIFFERENCE
                ? outcome.rows(TestRow.Role.PAIR).stream()
                        .filter(pair ->
                                Set.of(pair.head().a(), pair.head().b()).containsAll(List.of(index, claim.of())))
                        .findFirst()
                        .orElse(outcome.answer())
                : outcome.answer();
        Finding finding;
        if (row.p().isEmpty()) {
            finding = Finding.TOO_FEW;
        } else if (claim.kind() == Claim.Kind.NO_DIFFERENCE) {
            finding = row.isSignificant()
                    ? Finding.NOT_REPRODUCED
                    : row.n() >= people ? Finding.REPRODUCED : Finding.TOO_FEW;
        } else if (row.isSignificant()
                && (claim.kind() == Claim.Kind.DIFFERENCE || row.estimate().isPresent() || standsOut(outcome, claim))) {
            finding = claim.kind() == Claim.Kind.DIFFERENCE
                            || extreme(outcome, row, claim.kind() == Claim.Kind.HIGHER)
                                    .equals(claim.of())
                    ? Finding.REPRODUCED
                    : Finding.NOT_REPRODUCED;
        } else {
            boolean powerful = row.procedure() == Procedure.PAIRED_T
                    && claim.value() > 0
                    && people > 1
                    && Power.ofPublished(claim.value(), people).at(row.n()) >= Power.WANTED;
            finding = powerful || row.n() >= ENOUGH_TIMES * people ? Finding.NOT_REPRODUCED : Finding.TOO_FEW;
        }
        return new Verdict(outcome, index, claim, Optional.of(row), Optional.empty(), finding);
    }

    /** Of several levels, an overall difference says nothing of one of them unless a pair of it differs too. */
    private static boolean standsOut(TestOutcome outcome, Claim claim) {
        return outcome.detail() instanceof OutcomeDetail.Levels levels
                && levels.pairs().stream()
                        .map(OutcomeDetail.Pair::row)
                        .anyMatch(pair -> pair.isSignificant()
                                && List.of(pair.head().a(), pair.head().b()).contains(claim.of()));
    }

    /** The level that was the highest here, or the lowest. */
    public static String extreme(TestOutcome outcome, TestRow row, boolean highest) {
        return row.estimate().isEmpty() && outcome.detail() instanceof OutcomeDetail.Levels levels
                ? Collections.max(
                                levels.samples(),
                                Comparator.comparingDouble(
                                        sample -> (highest ? 1 : -1) * Numbers.mean(sample.values())))
                        .name()
                : row.isPositive() == highest ? row.head().a() : row.head().b();
    }

    /** The interval is widened for the original's own chance: Patil, Peng and Leek, "What should researchers expect when they replicate studies?" */
    private static Verdict ofValue(TestOutcome outcome, String index, Claim claim, int people) {
        Optional<TestRow> row = outcome.rows().stream()
                .filter(own -> !(outcome.detail() instanceof OutcomeDetail.Levels)
                        && own.head().role() != TestRow.Role.PERSON
                        && own.head().index().equals(index)
                        && (claim.of().isEmpty()
                                || List.of(own.head().a(), own.head().b()).contains(claim.of())))
                .findFirst();
        double[] values =
                outcome.detail() instanceof OutcomeDetail.Levels levels ? values(levels, claim.of()) : new double[0];
        int n = row.map(TestRow::n).orElse(values.length);
        double wider = Math.sqrt(1 + (double) n / people);
        Optional<Estimate> ours = row.flatMap(TestRow::estimate)
                .or(() -> Summary.of(values).map(Summary::mean))
                .map(own -> own.map(value -> own.value() + wider * (value - own.value())));
        Finding finding = ours.flatMap(Estimate::interval)
                .map(ends -> claim.value() < ends.low() || claim.value() > ends.high()
                        ? Finding.NOT_REPRODUCED
                        : n >= people ? Finding.REPRODUCED : Finding.TOO_FEW)
                .orElse(Finding.TOO_FEW);
        boolean bounded = row.filter(own -> own.procedure() == Procedure.PROPORTION
                        || own.procedure() == Procedure.PEARSON
                        || outcome.detail() instanceof OutcomeDetail.Rocs)
                .isPresent();
        double least = row.filter(own -> own.procedure() == Procedure.PEARSON).isPresent() ? -1 : 0;
        return new Verdict(
                outcome,
                index,
                claim,
                row,
                ours.map(own -> bounded ? own.map(value -> Math.max(least, Math.min(1, value))) : own),
                finding);
    }

    /** Of one level or, where none is named, each person's mean over all. */
    private static double[] values(OutcomeDetail.Levels levels, String level) {
        return level.isEmpty() && levels.paired()
                ? IntStream.range(0, levels.samples().get(0).values().length)
                        .mapToDouble(person -> levels.samples().stream()
                                .mapToDouble(sample -> sample.values()[person])
                                .average()
                                .orElseThrow())
                        .toArray()
                : levels.samples().stream()
                        .filter(sample -> level.isEmpty() || sample.name().equals(level))
                        .flatMapToDouble(sample -> Arrays.stream(sample.values()))
                        .toArray();
    }
}
