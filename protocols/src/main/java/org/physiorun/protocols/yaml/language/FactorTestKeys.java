package org.physiorun.protocols.yaml.language;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.physiorun.protocols.model.analysis.BlockFilter;
import org.physiorun.protocols.model.analysis.FactorialDesign;
import org.physiorun.protocols.model.analysis.PlannedTest;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.model.analysis.StatisticalQuestion.Method;
import org.physiorun.protocols.yaml.parsing.Key;
import org.physiorun.protocols.yaml.parsing.MappingType;
import org.physiorun.protocols.yaml.parsing.NameValues;
import org.physiorun.protocols.yaml.parsing.ParsedMapping;
import org.physiorun.protocols.yaml.parsing.PlainValues;

/** The tests of a factor's levels. */
final class FactorTestKeys {
    private static final Set<Method> FOR_MANY =
            Set.of(Method.ANOVA, Method.RM_ANOVA, Method.FRIEDMAN, Method.MIXED_MODEL);
    private static final Set<Method> ONLY_WITHIN =
            Set.of(Method.PAIRED_T, Method.RM_ANOVA, Method.FRIEDMAN, Method.MIXED_MODEL);

    private static final Key<String> COMPARE = Key.required(
            "compare",
            NameValues.FACTOR_OR_GROUP,
            "breathing",
            "A factor, whose levels are compared within each person; or one of `groups`, or `outcome` (completed or stopped), compared between people.");
    private static final Key<String> WITHIN = Key.optional(
            "within", NameValues.FACTOR, "posture", "Repeats the comparison at each level of this other factor.");
    private static final Key<Method> METHOD = Key.optional(
            "test",
            PlainValues.choice("a test", List.of(Method.values()), '_'),
            "wilcoxon",
            "paired_t, wilcoxon, student_t, welch_t, anova, rm_anova, friedman, or mixed_model, which keeps people who lack a level. By default paired_t or, between people, welch_t; for more than two levels rm_anova, or anova.");
    private static final Key<StatisticalQuestion.Correction> CORRECTION = Key.optional(
            "adjust",
            PlainValues.choice("an adjustment", StatisticalQuestion.Correction.class),
            "bonferroni",
            "For the pairs of more than two levels: holm (the default), bonferroni or fdr.");
    private static final Key<Map<String, Double>> MEANS = Key.optional(
            "published_means",
            PlainValues.mapOf(CommonTestKeys.FIGURE, "{deep: 4.5}"),
            "{deep: 4.5, rem: 1.6}",
            "The original study's mean at each level, for a test of one index. They are drawn beside yours.");

    private static final Key<List<String>> COVARIATES = Key.optional(
            "covariates",
            PlainValues.distinct(PlainValues.NAME),
            "[age]",
            "Numeric columns of participants.tsv to allow for, where groups are compared or the test is mixed_model.");
    private static final Key<Double> MARGIN = Key.optional(
            "equivalent_within",
            PlainValues.number(1e-12, 1e9),
            "5",
            "Tests whether two levels differ by less than this, in the index's unit (TOST).");
    private static final Key<Method> MODEL = Key.optional(
            "test",
            PlainValues.choice("a test of a crossing", List.of(Method.MIXED_MODEL), '_'),
            "mixed_model",
            "With a group, mixed_model keeps people who lack a level.");

    static final MappingType<PlannedTest> COMPARING = CommonTestKeys.shape(
            "a comparison",
            "Compares the levels of one factor. Several blocks at one level are averaged.",
            List.of(COMPARE, WITHIN, CommonTestKeys.INDICES, METHOD, COVARIATES, MARGIN, CORRECTION, MEANS),
            FactorTestKeys::compare);

    private static final Key<List<String>> CROSS = Key.required(
            "cross",
            CommonTestKeys.two(NameValues.FACTOR_OR_GROUP, "factors"),
            "[posture, breathing]",
            "The two factors. One may be a group.");

    static final MappingType<PlannedTest> CROSSING = CommonTestKeys.shape(
            "a crossing",
            "Two factors and their interaction, by a repeated-measures ANOVA or, if one is a group, a mixed ANOVA with simple effects.",
            List.of(CROSS, CommonTestKeys.INDICES, MODEL, COVARIATES),
            FactorTestKeys::cross);

    private static final Key<String> EASE = Key.required(
            "ease_of_detecting",
            NameValues.FACTOR,
            "posture",
            "The factor whose effect is looked for. It has two levels.");
    private static final Key<String> ACROSS = Key.required(
            "across", NameValues.FACTOR, "breathing", "The factor that may make it easier. It has two levels.");
    private static final Key<Integer> DRAWS = Key.optional(
            "draws_of", PlainValues.whole(2, 1000), "10", "How many people each random draw takes. By default, 10.");

    static final MappingType<PlannedTest> EASING = CommonTestKeys.shape(
            "a test of ease",
            "Whether an effect is easier to detect in one condition than in another: by effect size, power and random draws.",
            List.of(EASE, ACROSS, CommonTestKeys.INDICES, DRAWS),
            FactorTestKeys::ease);

    private static final Key<String> BEST = Key.required("best", NameValues.FACTOR, "rate", "The factor.");
    private static final Key<String> HIGHEST =
            Key.optional("highest", NameValues.INDEX, "rsa_amplitude", "The index that is highest at the best level.");
    private static final Key<String> LOWEST =
            Key.optional("lowest", NameValues.INDEX, "mean_hr", "Or the one that is lowest.");

    static final MappingType<PlannedTest> CHOOSING = CommonTestKeys.shape(
            "a search for the best",
            "Finds each person's best level of a factor.",
            List.of(BEST, HIGHEST, LOWEST),
            FactorTestKeys::best);

    private static final Key<String> SLOPES =
            Key.required("slopes", NameValues.FACTOR, "stage", "The factor. It has two levels, or `where` picks two.");

    static final MappingType<PlannedTest> SLOPING = CommonTestKeys.shape(
            "a comparison of slopes",
            "For each person, whether the slope behind `rsa_slope` differs between two levels.",
            List.of(SLOPES),
            (section, where) -> section.get(SLOPES)
                    .filter(factor -> CommonTestKeys.hasLevels(section, SLOPES, factor, List.of(where), 2))
                    .map(StatisticalQuestion.Slopes::new));

    private FactorTestKeys() {}

    private static Optional<StatisticalQuestion> compare(ParsedMapping section, BlockFilter where) {
        Optional<String> factor = section.get(COMPARE);
        Optional<String> within = section.get(WITHIN);
        List<String> indices = CommonTestKeys.indices(section);
        Optional<Method> method = section.get(METHOD);
        Map<String, Double> means = section.get(MEANS).orElse(Map.of());
        if (factor.isEmpty() || (section.has(WITHIN) && within.isEmpty())) {
            return Optional.empty();
        }
        if (factor.equals(within)) {
            return section.refuse(
                    WITHIN, "a factor cannot be compared within itself. Name another, or leave \"within\" out.");
        }
        FactorialDesign design = section.reading().design();
        List<String> covariates = section.get(COVARIATES).orElse(List.of());
        if (section.has(MARGIN) && (method.isPresent() || !covariates.isEmpty())) {
            return section.refuse(MARGIN, "equivalence has a test of its own. Leave out \"test\" and \"covariates\".");
        }
        if (!covariates.isEmpty()
                && (design.factors().contains(factor.get())
                        ? !method.equals(Optional.of(Method.MIXED_MODEL))
                        : method.isPresent())) {
            return section.refuse(
                    COVARIATES,
                    "covariates go with a comparison of groups that names no \"test\", or with \"test: mixed_model\".");
        }
        if (!design.factors().contains(factor.get())) {
            if (method.filter(ONLY_WITHIN::contains).isPresent()) {
                return section.refuse(
                        METHOD,
                        "groups are different people, so they cannot be paired. Use welch_t, student_t, wilcoxon or anova.");
            }
        } else if (!CommonTestKeys.hasLevels(
                section,
                COMPARE,
                factor.get(),
                design.split(where, within),
                !section.has(MARGIN) && (method.isEmpty() || FOR_MANY.contains(method.get()))
                        ? Integer.MAX_VALUE
                        : 2)) {
            return Optional.empty();
        } else if (!design.levels(factor.get()).containsAll(means.keySet())) {
            return section.refuse(
                    MEANS,
                    "name only levels of " + factor.get() + ": " + String.join(", ", design.levels(factor.get()))
                            + ".");
        }
        if (!means.isEmpty() && (indices.size() > 1 || within.isPresent())) {
            return section.refuse(
                    MEANS,
                    "published means are of one comparison. Give this test one index, and \"where\" in place of \"within\".");
        }
        return Optional.of(new StatisticalQuestion.Compare(
                factor.get(),
                within,
                indices,
                method,
                section.get(CORRECTION).orElse(StatisticalQuestion.Correction.HOLM),
                means,
                covariates,
                section.get(MARGIN)));
    }

    private static Optional<StatisticalQuestion> cross(ParsedMapping section, BlockFilter where) {
        List<String> indices = CommonTestKeys.indices(section);
        return section.get(CROSS)
                .filter(factors -> canBeCrossed(section, factors, where))
                .map(factors -> new StatisticalQuestion.Cross(
                        factors.get(0),
                        factors.get(1),
                        indices,
                        section.has(MODEL),
                        section.get(COVARIATES).orElse(List.of())));
    }

    private static boolean canBeCrossed(ParsedMapping section, List<String> factors, BlockFilter where) {
        List<String> within = factors.stream()
                .filter(section.reading().design().factors()::contains)
                .toList();
        if (within.size() == 1) {
            return CommonTestKeys.hasLevels(section, CROSS, within.get(0), List.of(where), Integer.MAX_VALUE);
        }
        if (within.isEmpty() || section.has(MODEL) || section.has(COVARIATES)) {
            section.refuse(
                    CROSS,
                    within.isEmpty()
                            ? "two groups cannot be crossed. Add a column that names each combination, and compare that."
                            : "\"test\" and \"covariates\" go with a crossing of a factor and a group. Leave them out.");
            return false;
        }
        return isCrossed(section, CROSS, factors.get(0), factors.get(1), where, Integer.MAX_VALUE);
    }

    private static Optional<StatisticalQuestion> ease(ParsedMapping section, BlockFilter where) {
        List<String> indices = CommonTestKeys.indices(section);
        Optional<String> across = section.get(ACROSS);
        return section.get(EASE)
                .filter(factor -> across.isPresent() && isCrossed(section, EASE, factor, across.get(), where, 2))
                .map(factor -> new StatisticalQuestion.Ease(
                        factor,
                        across.orElseThrow(),
                        indices,
                        section.get(DRAWS).orElse(10)));
    }

    private static boolean isCrossed(
            ParsedMapping section, Key<?> key, String first, String second, BlockFilter where, int most) {
        FactorialDesign design = section.reading().design();
        if (!CommonTestKeys.hasLevels(section, key, first, List.of(where), most)
                || !CommonTestKeys.hasLevels(section, key, second, List.of(where), most)) {
            return false;
        }
        boolean crossed = design.split(where, Optional.of(first)).stream()
                .allMatch(filter -> design.levels(second, filter).equals(design.levels(second, where)));
        if (!crossed) {
            section.refuse(
                    key,
                    "not every level of " + first + " meets every level of " + second
                            + ". Add the blocks that are missing, or pick levels with \"where\".");
        }
        return crossed;
    }

    private static Optional<StatisticalQuestion> best(ParsedMapping section, BlockFilter where) {
        if (section.has(HIGHEST) == section.has(LOWEST)) {
            return section.refuse(BEST, "say what is best. Give either \"highest\" or \"lowest\", with an index.");
        }
        Optional<String> index = section.get(section.has(HIGHEST) ? HIGHEST : LOWEST);
        return section.get(BEST)
                .filter(factor -> CommonTestKeys.hasLevels(section, BEST, factor, List.of(where), Integer.MAX_VALUE))
                .flatMap(factor -> index.map(name -> new StatisticalQuestion.Best(factor, name, section.has(HIGHEST))));
    }
}
