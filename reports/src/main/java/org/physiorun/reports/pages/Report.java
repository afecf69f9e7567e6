package org.physiorun.reports.pages;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.nio.file.Path;
import java.util.List;
import org.physiorun.analysis.results.RunResults;
import org.physiorun.analysis.results.StudyResults;
import org.physiorun.analysis.study.Study;
import org.physiorun.reports.tables.ResultTables;

/** The files of a study's results. The same study gives the same bytes: no date, path or locale enters them. */
public final class Report {
    public static final String PAGE = "report.html";

    private Report() {}

    /** Replaces the tables and the page all together, and gives the page's path. */
    public static Path write(Study study, StudyResults results) {
        Path folder = study.derivatives();
        String page = html(results);
        return study.change(change -> {
            change.write(
                    folder.resolve("dataset_description.json"),
                    study.description("derivative").json());
            change.write(folder.resolve("indices.csv"), ResultTables.indices(results));
            change.write(folder.resolve("tests.csv"), ResultTables.tests(results));
            change.write(folder.resolve("quality.csv"), ResultTables.quality(results));
            change.write(folder.resolve("settings.csv"), ResultTables.settings(results));
            for (RunResults run : results.runs()) {
                change.write(
                        folder.resolve(run.run().task() + "_run-" + run.run().number() + "_series.csv"),
                        ResultTables.series(run));
            }
            change.write(folder.resolve(PAGE), page);
            return folder.resolve(PAGE);
        });
    }

    static String html(StudyResults results) {
        ReportTables tables = new ReportTables(results);
        List<Person> people =
                results.runs().stream().map(run -> Person.of(run, tables)).toList();
        StringOutput page = new StringOutput();
        TemplateEngine.createPrecompiled(ContentType.Html)
                .render("report.jte", new Page(results, tables, people), page);
        return page.toString();
    }

    /** What the template is given. */
    public record Page(StudyResults results, ReportTables tables, List<Person> people) {}
}
