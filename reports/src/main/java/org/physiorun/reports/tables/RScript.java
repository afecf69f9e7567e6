package org.physiorun.reports.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.group.StudyResults;
import org.physiorun.analysis.group.questions.OutcomeDetail;
import org.physiorun.analysis.group.questions.TestOutcome;
import org.physiorun.analysis.group.questions.TestRow;
import org.physiorun.analysis.stats.Procedure;
import org.physiorun.analysis.study.storage.SpreadsheetEscaping;
import org.physiorun.protocols.model.analysis.BlockFilter;
import org.physiorun.protocols.model.analysis.FactorialDesign;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.model.steps.Block;

/** A script that repeats the planned tests in R: fixed functions, and then a line for each test. */
public record RScript(StudyResults results) {
    public String text() {
        try (InputStream functions = requireNonNull(RScript.class.getResourceAsStream("tests.R"))) {
            return new String(functions.readAllBytes(), UTF_8)
                    + results.outcomes().stream().flatMap(this::lines).collect(Collectors.joining("\n", "", "\n"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whatever the user wrote stays a string, in any locale. */
    private static String quoted(String text) {
        return text.codePoints()
                .mapToObj(c -> c >= ' ' && c <= '~' && c != '"' && c != '\\'
                        ? Character.toString(c)
                        : "\\U{" + Integer.toHexString(c) + "}")
                .collect(Collectors.joining("", "\"", "\""));
    }

    private static String vector(Stream<String> texts) {
        return texts.map(RScript::quoted).collect(Collectors.joining(", ", "c(", ")"));
    }

    private String cell(List<Block> blocks) {
        return vector(blocks.stream()
                .map(block -> SpreadsheetEscaping.guarded(block.id())
                        + (block.session().isEmpty() ? "" : " " + block.session())));
    }

    private Stream<String> lines(TestOutcome outcome) {
        return Stream.concat(outcome.rows(TestRow.Role.PLANNED).stream(), Stream.of(outcome.answer()))
                .distinct()
                .filter(row -> row.p().isPresent())
                .map(row -> {
                    String about = Stream.of(
                                    row.head().index(),
                                    row.head().factor(),
                                    TestResultTables.within(row.head()),
                                    row.procedure().word())
                            .map(RScript::quoted)
                            .collect(Collectors.joining(", "));
                    return call(outcome, row)
                            .map(call -> "say(" + about + ",\n  " + call + ")")
                            .orElse("# This one needs more than indices.csv holds: " + about);
                });
    }

    private Optional<String> call(TestOutcome outcome, TestRow row) {
        StatisticalQuestion question = outcome.test().asked();
        String test =
                row.procedure() == Procedure.ANOVA ? "one_way" : row.procedure().word();
        if (question instanceof StatisticalQuestion.Compare compare) {
            return Optional.of(test + "(" + values(outcome, row, List.of(compare.factor()))
                    + compare.equivalentWithin().map(margin -> ", " + margin).orElse("") + ")");
        }
        if (question instanceof StatisticalQuestion.Ease ease) {
            return Optional.of(test + "(" + values(outcome, row, List.of(ease.across(), ease.factor())) + ")");
        }
        if (question instanceof StatisticalQuestion.Cross cross
                && outcome.detail() instanceof OutcomeDetail.Cells cells) {
            String factor = row.head().factor();
            int which = factor.equals(cells.first()) ? 0 : factor.equals(cells.second()) ? 1 : 2;
            return Optional.of(test + "(" + values(outcome, row, List.of(cross.first(), cross.second())) + ", "
                    + (cells.ofGroups()
                            ? quoted(List.of("level", "group", "group:level").get(which))
                            : quoted(List.of("first", "second", "first:second").get(which)) + ", "
                                    + cells.samples().size())
                    + ")");
        }
        if (question instanceof StatisticalQuestion.Correlate correlate) {
            String blocks = results.protocol().blocks(outcome.test().where()).stream()
                    .map(block -> cell(List.of(block)))
                    .collect(Collectors.joining(", ", "list(", ")"));
            UnaryOperator<String> of = index -> "values(" + quoted(index) + ", " + blocks + ", complete = FALSE)";
            return Optional.of("pearson("
                    + correlate
                            .keep()
                            .filter(keep -> row.head().a().equals("kept"))
                            .map(keep -> "merge(" + of.apply(correlate.x()) + ", subset(" + of.apply(keep.index())
                                    + ", y <= " + keep.atMost() + ")[1:2])")
                            .orElse(of.apply(correlate.x()))
                    + ",\n    " + of.apply(correlate.y()) + ")");
        }
        return Optional.empty();
    }

    private String values(TestOutcome outcome, TestRow row, List<String> factors) {
        FactorialDesign design = results.protocol().design();
        BlockFilter scope = outcome.test().where();
        if (outcome.test().asked() instanceof StatisticalQuestion.Compare compare
                && compare.within().isPresent()) {
            scope = scope.and(
                    compare.within().get(),
                    requireNonNull(row.head()
                                    .within()
                                    .levels()
                                    .get(compare.within().get()))
                            .get(0));
        }
        List<BlockFilter> cells = List.of(scope);
        StringBuilder more = new StringBuilder();
        for (String factor : factors) {
            if (design.factors().contains(factor)) {
                cells = cells.stream()
                        .flatMap(cell -> design.split(cell, Optional.of(factor)).stream())
                        .toList();
            } else {
                more.append(", group = ").append(quoted(factor));
            }
        }
        List<String> covariates = outcome.test().asked().covariates();
        return "values(" + quoted(row.head().index()) + ", "
                + cells.stream()
                        .map(cell -> cell(results.protocol().blocks(cell)))
                        .collect(Collectors.joining(", ", "list(", ")"))
                + more + (covariates.isEmpty() ? "" : ", covariates = " + vector(covariates.stream()))
                + (row.procedure() == Procedure.MIXED_MODEL ? ", complete = FALSE" : "") + ")";
    }
}
