package org.physiorun.analysis.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.physiorun.analysis.stats.models.GroupsByLevels;
import org.physiorun.analysis.stats.models.MixedAnova;
import org.physiorun.analysis.stats.models.OrderEffect;
import org.physiorun.analysis.stats.models.RandomInterceptModel;

/** Each case in r-cases.tsv names the R call that gave its figures; src/test/r/cases.R writes the file. */
class AgainstRTest {
    static Stream<Arguments> cases() throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/r-cases.tsv")).stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split("\t", -1))
                .map(cells -> Arguments.of(cells[0], cells[3], cells[1], cells[2]));
    }

    @ParameterizedTest(name = "{index} {0}: {1}")
    @MethodSource("cases")
    void itGivesWhatRGives(String test, String call, String data, String expected) {
        Map<String, Double> ours = figures(
                test,
                Arrays.stream(data.split(";", -1))
                        .map(sample -> Arrays.stream(sample.split(" ", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray())
                        .toList());
        for (String figure : expected.split(" ", -1)) {
            String name = figure.substring(0, figure.indexOf('='));
            double value = Double.parseDouble(figure.substring(name.length() + 1));
            // A mixed model is found by search, and its df by numerical derivatives, here as in R.
            // R finds a rank test's ends to 1e-12 of the unit, and its noncentral F is good to 1e-9 of probability.
            double floor = name.startsWith("effect_") ? 1e-8 : name.startsWith("p") ? 0 : 1e-11;
            assertThat(ours.get(name))
                    .as("%s of %s", name, call)
                    .isCloseTo(value, within((test.startsWith("model_") ? 1e-4 : 1e-8) * Math.abs(value) + floor));
        }
    }

    private static Map<String, Double> figures(String test, List<double[]> data) {
        double[] x = data.get(0);
        double[] y = data.get(data.size() - 1);
        return switch (test) {
            case "holm" -> places(PValueAdjustment.holm(x));
            case "fdr" -> places(PValueAdjustment.fdr(x));
            case "bonferroni" -> places(PValueAdjustment.bonferroni(x));
            case "roc" ->
                Map.of("auc", Roc.of(x, y).auc(), "cut_off", Roc.of(x, y).cutOff());
            case "power" ->
                Map.of("power", new Power(x[0]).at((int) x[1]), "needed", (double)
                        new Power(x[0]).peopleNeeded().orElseThrow());
            case "proportion" ->
                figures(TestResult.of(0, List.of(), 0).estimating(new Proportion((int) x[0], (int) x[1]).share()));
            default -> figures(result(test, data));
        };
    }

    static TestResult result(String test, List<double[]> data) {
        double[] x = data.get(0);
        if (test.matches("(mixed|model)_.*")) {
            return model(test, data);
        }
        double[] y = data.get(Math.min(1, data.size() - 1));
        return switch (test) {
            case "pitman_morgan" -> Variances.pitmanMorgan(x, y);
            case "tost" -> Equivalence.test(PairedT.test(x, y), 1);
            case "order_effect" ->
                OrderEffect.test(data.subList(0, data.size() / 2), data.subList(data.size() / 2, data.size()));
            case "paired_t" -> PairedT.test(x, y);
            case "one_sample_t" -> PairedT.against(x, 0.5);
            case "student_t" -> IndependentT.student(x, y);
            case "welch_t" -> IndependentT.welch(x, y);
            case "wilcoxon" -> Wilcoxon.signedRank(x, y);
            case "wilcoxon_rank_sum" -> Wilcoxon.rankSum(x, y);
            case "f_variance" -> Variances.ratio(x, y);
            case "levene" -> Variances.levene(data);
            case "shapiro_wilk" -> ShapiroWilk.test(x);
            case "pearson" -> Regression.of(x, y).pearson();
            case "regression" -> Regression.of(x, y).slopeTest();
            case "slopes" -> Regression.of(x, y).against(Regression.of(data.get(2), data.get(3)));
            case "dz_difference" -> EffectDifference.test(x, y);
            case "anova" -> OneWayAnova.test(data);
            case "friedman" -> Friedman.test(data);
            case "rm_anova" -> RepeatedAnova.test(data);
            default ->
                RepeatedAnova.test(
                        data, 3, RepeatedAnova.Effect.valueOf(test.substring(3).toUpperCase(Locale.ROOT)));
        };
    }

    private static TestResult model(String test, List<double[]> data) {
        int[] groupOf =
                Arrays.stream(data.get(0)).mapToInt(group -> (int) group).toArray();
        int groups = Arrays.stream(groupOf).max().orElse(0) + 1;
        List<double[]> covariates = data.subList(2, 2 + (int) data.get(1)[0]);
        List<double[]> values = data.subList(2 + covariates.size(), data.size());
        GroupsByLevels model = test.startsWith("model")
                ? new RandomInterceptModel(groupOf, groups, values, covariates)
                : new MixedAnova(groupOf, groups, values, covariates);
        return switch (test.substring(6)) {
            case "groups" -> model.ofGroups();
            case "levels" -> model.ofLevels();
            case "interaction" -> model.interaction();
            case "change" -> model.betweenLevels(0, 1, 0);
            case "difference" -> model.betweenGroups(0, 1, 0);
            case "covariate" -> model.covariate(0);
            default -> ((MixedAnova) model).covariateByLevels(0);
        };
    }

    private static Map<String, Double> places(double[] values) {
        return IntStream.range(0, values.length).boxed().collect(Collectors.toMap(String::valueOf, i -> values[i]));
    }

    private static Map<String, Double> figures(TestResult result) {
        Map<String, Double> figures = new HashMap<>(Map.of("statistic", result.statistic(), "p", result.p()));
        IntStream.range(0, result.df().size())
                .forEach(i -> figures.put("df" + (i + 1), result.df().get(i)));
        result.estimate().ifPresent(estimate -> put(figures, "estimate", "", estimate));
        result.effect().ifPresent(effect -> put(figures, "effect", "effect_", effect));
        result.epsilon().ifPresent(epsilon -> figures.put("epsilon", epsilon));
        result.sphericityCorrectedP().ifPresent(p -> figures.put("p_gg", p));
        return figures;
    }

    private static void put(Map<String, Double> figures, String name, String prefix, Estimate estimate) {
        figures.put(name, estimate.value());
        estimate.interval()
                .ifPresent(ends -> figures.putAll(Map.of(prefix + "low", ends.low(), prefix + "high", ends.high())));
    }
}
