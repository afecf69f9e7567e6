package org.physiorun.reports.pages;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.data.Progress;
import org.physiorun.analysis.formats.NamedTable;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.study.importing.ImportItem;
import org.physiorun.analysis.study.importing.Importer;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.yaml.ProtocolFile;
import org.physiorun.reports.ReportFiles;

class ReportTest {
    private static final String HOSTILE = "=1+1<script>\"&'呼吸</svg>";

    @TempDir
    static Path folder;

    private static final List<String> warnings = new ArrayList<>();
    private static Path results;
    private static Document page;

    @BeforeAll
    static void analyse() throws IOException {
        String protocol = """
                format: 1
                name: small
                title: |
                  HOSTILE
                channels: [ecg]
                steps:
                  - block: a
                    duration: 10 s
                    condition:
                      task: HOSTILE
                  - {block: b, duration: 10 s, condition: {task: work}}
                analysis: {indices: [mean_hr], tests: [{compare: task}]}
                published:
                  source: Somebody
                  results: [{index: mean_hr, compare: task, lower: work, p: 0.00002}]
                """.replace("HOSTILE", HOSTILE);
        Study study = Study.create(folder.resolve("study"), ProtocolFile.parse("test", protocol, Indices.VOCABULARY));
        List<ImportItem> items = new ArrayList<>();
        int[][] bpm = {{60, 75}, {60, 80}, {60, 85}};
        for (int i = 0; i < 6; i++) {
            Path file = Files.writeString(folder.resolve(i + ".txt"), (60_000.0 / bpm[i / 2][i % 2] + "\n").repeat(12));
            items.add(
                    new ImportItem("", file, new ParticipantId("P" + i / 2), i % 2 == 0 ? "a" : "b", ReadOptions.NONE));
        }
        items.add(new ImportItem("", folder.resolve("0.txt"), new ParticipantId(HOSTILE), "a", ReadOptions.NONE));
        Importer.into(study, items, Progress.NONE);
        ReportFiles report = ReportFiles.analyse(study, Progress.NONE);
        report.complete(warnings::add);
        results = study.derivatives();
        page = Jsoup.parse(report.path());
    }

    @Test
    void usersTextStaysTextInTheTablesTheFiguresAndThePdf() throws IOException {
        for (String file : List.of("indices.csv", "results.xlsx")) {
            NamedTable table = NamedTable.read(results.resolve(file), "subject");
            assertThat(table.rows())
                    .extracting(row -> row.cells().get(0))
                    .contains((file.endsWith("csv") ? "'" : "") + HOSTILE);
        }
        Document figure = Jsoup.parse(
                Disk.list(results.resolve("figures")).get(0), "UTF-8", "", org.jsoup.parser.Parser.xmlParser());
        assertThat(figure.select("script")).isEmpty();
        assertThat(figure.select("text").eachText()).contains(HOSTILE);
        try (PDDocument pdf = Loader.loadPDF(results.resolve("report.pdf").toFile())) {
            // Without a Japanese font on the computer, the PDF spells those characters out, and a warning says so.
            assertThat(new PDFTextStripper().getText(pdf))
                    .contains(warnings.isEmpty() ? HOSTILE : "=1+1<script>\"&'", "−6.93");
        }
    }

    @Test
    void aPersonsPageNamesNobodyElse() throws IOException {
        assertThat(Jsoup.parse(results.resolve("people/sub-P1.html"))
                        .outerHtml()
                        .replaceAll(" d=\"[^\"]*\"", ""))
                .contains("P1", "80.0")
                .doesNotContain("P0", "P2");
    }

    /** Differences of −15, −20 and −25: t = −20 / (5 / √3), and with 2 degrees of freedom p = 1 − |t| / √(2 + t²). */
    @Test
    void itOpensWithDirectionSizeIntervalAndP() {
        assertThat(page.selectFirst(".main .answer").text())
                .isEqualTo("Mean heart rate was lower in " + HOSTILE + " than in work (" + HOSTILE
                        + " − work = −20.0 bpm, 95 % CI −32.4 to −7.58; paired t(2) = −6.93, p = 0.020; 3 people).");
    }

    @Test
    void aResultAgainstThePublishedOneIsShownAsSuch() {
        assertThat(page.select("#published td").eachText())
                .containsExactly("work lower, p = 2.0 × 10⁻⁵", HOSTILE + " lower, p = 0.020", "not reproduced");
    }

    @Test
    void usersTextStaysTextInThePageAndItsFigures() {
        assertThat(page.select("script")).isEmpty();
        assertThat(page.selectFirst("h1").text()).isEqualTo(HOSTILE);
        assertThat(page.select(".main svg text").eachText()).contains(HOSTILE, "mean heart rate (bpm)");
        assertThat(page.select("#left-out tbody th").eachText()).containsExactly(HOSTILE);
    }

    @Test
    void itNeedsNoOtherFile() {
        assertThat(page.select("[src], link, [href~=^[^#]]")).isEmpty();
    }
}
