package org.physiorun.runner.cli.people;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.runner.cli.Cli;
import org.physiorun.runner.cli.Studies;

class WithdrawalTest {
    private static final String ID = "Qx7zebra";

    @TempDir
    Path folder;

    /** Every name and every text in a file, whatever it is packed in. */
    private static String unpacked(Path file) throws IOException {
        String name = file.toString();
        if (name.endsWith(".pdf")) {
            try (PDDocument document = Loader.loadPDF(file.toFile())) {
                return name + new PDFTextStripper().getText(document);
            }
        }
        if (name.endsWith(".xlsx")) {
            StringBuilder text = new StringBuilder(name);
            try (ZipFile zip = new ZipFile(file.toFile())) {
                for (ZipEntry entry : Collections.list(zip.entries())) {
                    text.append(new String(zip.getInputStream(entry).readAllBytes(), UTF_8));
                }
            }
            return text.toString();
        }
        byte[] bytes = Files.readAllBytes(file);
        boolean gzip = bytes.length > 2 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b;
        return name
                + new String(gzip ? new GZIPInputStream(new ByteArrayInputStream(bytes)).readAllBytes() : bytes, UTF_8);
    }

    private static List<String> holding(Path study, String text) throws IOException {
        List<String> found = new ArrayList<>();
        for (String name : Cli.snapshot(study).keySet()) {
            if (name.contains(text)
                    || (Files.isRegularFile(study.resolve(name))
                            && unpacked(study.resolve(name)).contains(text))) {
                found.add(name);
            }
        }
        return found;
    }

    @Test
    void nothingOfThePersonStaysOrComesBack() throws IOException {
        Path study = Studies.init(folder, Studies.TRIAL);
        Cli.ok("benches", study, "--count", 2, "--out", folder);
        Path bench = folder.resolve("bench-01");
        for (String id : List.of("Qx7zebar", "B", "C", "D")) {
            Studies.record(bench, id, "--session", "before", "--set", id.length() > 1 ? "age=87.625" : "age=20");
            Studies.record(bench, id, "--session", "after");
        }
        Cli.ok("merge", study, bench);
        Cli.ok("rename", study, "Qx7zebar", ID);
        Cli.ok("people", study, "--subject", ID, "--session", "after", "--choose", "--reason", "asthma attack");
        Cli.ok("people", study, "--subject", "B", "--session", "after", "--exclude", "--reason", "talked with " + ID);
        Cli.ok("analyze", study);
        List<String> traces = new ArrayList<>(List.of(ID, "Qx7zebar", "87.625", "asthma"));
        Cli.results(study, "indices").stream()
                .filter(row -> row.get("subject").equals(ID))
                .forEach(row -> traces.add(row.get("value")));
        Study.open(study)
                .runsOf(new ParticipantId(ID))
                .forEach(run -> traces.add(run.info().id()));
        assertThat(holding(study, ID))
                .anyMatch(name -> name.endsWith(".xlsx"))
                .anyMatch(name -> name.endsWith(".pdf"))
                .anyMatch(name -> name.contains(".cache"));

        assertThat(Cli.refusal("withdraw", study, "--subject", ID)).contains("2 runs", "--yes");
        assertThat(Cli.ok("withdraw", study, "--subject", ID, "--yes").out()).contains("benches", "exports", "backups");
        for (String trace : traces) {
            assertThat(holding(study, trace)).as(trace).isEmpty();
        }
        Cli.ok("merge", study, bench);
        Cli.ok("analyze", study);
        for (String trace : traces) {
            assertThat(holding(study, trace)).as(trace).isEmpty();
        }
        assertThat(Studies.runs(study)).hasSize(6);
        assertThat(study.resolve("derivatives/physiorun/report.html"))
                .content(UTF_8)
                .contains("Of 4 people enrolled, 1 withdrew and 2 are analysed");
        assertThat(Cli.refusal(
                        "import",
                        study,
                        Studies.intervals(folder, 60),
                        "--subject",
                        ID,
                        "--block",
                        "rest",
                        "--session",
                        "before"))
                .contains("withdrawn");
    }
}
