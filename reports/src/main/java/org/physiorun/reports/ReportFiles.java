package org.physiorun.reports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import gg.jte.output.WriterOutput;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.physiorun.analysis.data.Progress;
import org.physiorun.analysis.group.StudyAnalysis;
import org.physiorun.analysis.group.StudyResults;
import org.physiorun.analysis.run.ResultsCache;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.ParticipantsFile;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.analysis.study.transactions.FileTransaction;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Parallel;
import org.physiorun.reports.figures.Svg;
import org.physiorun.reports.pages.Document;
import org.physiorun.reports.pages.ParticipantPage;
import org.physiorun.reports.pages.ReportPage;
import org.physiorun.reports.pages.RunPlots;
import org.physiorun.reports.pages.Worksheet;
import org.physiorun.reports.pdf.Pdf;
import org.physiorun.reports.tables.ExcelWorkbook;
import org.physiorun.reports.tables.IndexValueTables;
import org.physiorun.reports.tables.RScript;
import org.physiorun.reports.tables.TestResultTables;

/** The files of a study's results. The same study gives the same tables and pages: no date, path or locale enters them. */
public final class ReportFiles {
    public static final String PAGE = "report.html";
    public static final String PDF = "report.pdf";
    public static final String WORKBOOK = "results.xlsx";
    public static final String PEOPLE = "people";
    public static final String WORKSHEETS = "worksheets";
    private static final String FIGURES = "figures";

    private final Study study;
    private final StudyResults results;
    private final RunPlots plots;
    private final Document page;
    private final List<String> warnings = new ArrayList<>();
    private String pageChecksum = "";

    private ReportFiles(Study study, StudyResults results) {
        this.study = study;
        this.results = results;
        this.plots = new RunPlots(results);
        this.page = new ReportPage(results, plots).page();
    }

    /**
     * Analyses a study as it stands, and replaces the page and the tables all together. Whatever else was made of
     * earlier results goes first.
     */
    public static ReportFiles analyse(Study study, Progress progress) {
        Map.Entry<ReportFiles, FileTransaction> done = study.slowTransaction(
                transaction -> Map.entry(stage(Study.open(study.root()), progress, transaction), transaction));
        ReportFiles report = done.getKey();
        report.warnings.addAll(done.getValue().warnings());
        if (done.getValue().leftOld(report.path())) {
            report.pageChecksum = checksum(report.path());
        }
        study.unlistedWarning().ifPresent(report.warnings::add);
        return report;
    }

    private static ReportFiles stage(Study study, Progress progress, FileTransaction transaction) throws IOException {
        StudyResults results = StudyAnalysis.of(study, progress);
        CompletableFuture<Map<String, String>> tables = CompletableFuture.supplyAsync(() -> tables(results));
        ReportFiles report = new ReportFiles(study, results);
        transaction.removeOutdatedResults(report::extras);
        transaction.removeOutdatedResults(() -> ResultsCache.ofOtherRuns(study, results.runs()));
        transaction.write(
                report.file("dataset_description.json"),
                study.description("derivative").json());
        report.job(transaction, PAGE, out -> write(report.page, report.plots, out))
                .run();
        for (Map.Entry<String, String> table : tables.join().entrySet()) {
            transaction.write(report.file(table.getKey()), table.getValue());
        }
        report.pageChecksum = checksum(transaction.latest(report.path()));
        return report;
    }

    /** Empty where the page is not there. */
    private static String checksum(Path page) {
        try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(page), new CRC32C())) {
            return in.transferTo(OutputStream.nullOutputStream()) + " "
                    + in.getChecksum().getValue();
        } catch (IOException removed) {
            return "";
        }
    }

    public StudyResults results() {
        return results;
    }

    /** The text of each, by its file's name. */
    private static Map<String, String> tables(StudyResults results) {
        IndexValueTables values = new IndexValueTables(results);
        TestResultTables tests = new TestResultTables(results);
        Map<String, String> files = new LinkedHashMap<>();
        Stream.of(
                        values.indices(),
                        tests.tests(),
                        tests.power(),
                        tests.robustness(),
                        values.participants(),
                        values.quality(),
                        values.answers(),
                        values.settings())
                .forEach(table -> files.put(table.name() + ".csv", table.csv()));
        files.put("tests.R", new RScript(results).text());
        return files;
    }

    /** Of the files that could not be replaced so far. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public Path path() {
        return file(PAGE);
    }

    public static Path pageOf(Study study, ParticipantId subject) {
        return study.derivatives().resolve(pageName(subject));
    }

    private static String pageName(ParticipantId subject) {
        return PEOPLE + "/sub-" + subject.label() + ".html";
    }

    private Path file(String name) {
        return study.derivatives().resolve(name);
    }

    private List<Path> extras() {
        return Stream.of(study.derivatives(), file(PEOPLE), file(FIGURES), file(WORKSHEETS))
                .flatMap(folder -> Disk.list(folder).stream())
                .filter(path -> {
                    String name = study.derivatives().relativize(path).toString();
                    return name.equals(PDF)
                            || name.equals(WORKBOOK)
                            || name.matches(WORKSHEETS + ".(sub-.*|key)\\.(html|pdf)")
                            || name.matches(
                                    "sub-.*_series\\.csv|" + PEOPLE + ".sub-.*\\.html|" + FIGURES + ".\\d+-.*\\.svg");
                })
                .toList();
    }

    /**
     * Adds what takes longer, and is not needed to read the result: the PDF, the workbook, the figures, the series, and
     * each person's page and worksheet. It holds no lock meanwhile.
     *
     * @return false if the page has been removed or replaced since, as by a withdrawal; the study must then be analysed again
     */
    public boolean complete(Consumer<String> warn) {
        Optional<FileTransaction> done = study.slowTransaction(() -> checksum(path()), transaction -> {
            if (!checksum(path()).equals(pageChecksum)) {
                return Optional.empty();
            }
            stageExtras(transaction, warn);
            return Optional.of(transaction);
        });
        done.stream()
                .flatMap(transaction -> transaction.warnings().stream())
                .filter(warning -> !warnings.contains(warning))
                .forEach(warn);
        return done.isPresent();
    }

    private void stageExtras(FileTransaction transaction, Consumer<String> warn) {
        ParticipantPage pages = new ParticipantPage(results, plots);
        List<Runnable> jobs = new ArrayList<>();
        jobs.add(job(transaction, PDF, out -> Pdf.write(page, out).ifPresent(warn)));
        jobs.add(job(transaction, WORKBOOK, out -> ExcelWorkbook.write(results, out)));
        page.figures()
                .forEach((name, figure) -> jobs.add(job(
                        transaction,
                        FIGURES + "/" + name,
                        out -> out.write(Svg.of(figure.drawing()).getBytes(UTF_8)))));
        results.runs()
                .forEach(run -> jobs.add(job(
                        transaction,
                        run.run().stem() + "_series.csv",
                        out -> out.write(IndexValueTables.series(run).getBytes(UTF_8)))));
        results.cohort()
                .participants()
                .forEach(participant -> jobs.add(job(
                        transaction,
                        pageName(participant.subject()),
                        out -> write(pages.of(participant), plots, out))));
        Worksheet worksheet =
                new Worksheet(results, pages, results.protocolFile().language());
        Set<String> fontWarnings = ConcurrentHashMap.newKeySet();
        BiConsumer<String, Supplier<Document>> both = (name, document) -> jobs.add(() -> {
            Document made = document.get();
            job(transaction, WORKSHEETS + "/" + name + ".html", out -> write(made, plots, out))
                    .run();
            job(
                            transaction,
                            WORKSHEETS + "/" + name + ".pdf",
                            out -> Pdf.write(made, out).ifPresent(fontWarnings::add))
                    .run();
        });
        results.cohort()
                .participants()
                .forEach(participant ->
                        both.accept("sub-" + participant.subject().label(), () -> worksheet.of(participant)));
        both.accept("key", worksheet::key);
        Parallel.run(jobs);
        fontWarnings.stream().sorted().findFirst().ifPresent(warning -> warn.accept("In the worksheets: " + warning));
    }

    private interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private Runnable job(FileTransaction transaction, String name, Content content) {
        return () -> {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(transaction.stage(file(name))))) {
                content.writeTo(out);
            } catch (IOException e) {
                throw BadInput.of(file(name), e);
            } catch (RuntimeException e) {
                // The template engine wraps what the disk throws.
                throw BadInput.behind(e, file(name)).orElseThrow(() -> e);
            }
        };
    }

    /** A page by itself, as a PDF or a web page, by the ending of the file's name. */
    public static void save(Document page, Path file, Consumer<String> warn) {
        String name = Disk.name(file).toLowerCase(Locale.ROOT);
        if (!name.matches(".*\\.(html?|pdf)")) {
            throw BadInput.in(file, "a page's name ends in .html or .pdf. Give it one of those.");
        }
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            if (name.endsWith(".pdf")) {
                Pdf.write(page, bytes).ifPresent(warn);
            } else {
                write(page, Document.Medium.WEB, bytes);
            }
            Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
            Files.write(file, bytes.toByteArray());
        } catch (IOException e) {
            throw BadInput.of(file, e);
        }
    }

    private static void write(Document page, Document.Medium medium, OutputStream out) throws IOException {
        Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
        page.render(medium, new WriterOutput(writer));
        writer.flush();
    }

    /** Whether a file of the study has been added, changed or removed since its report was written. */
    public static boolean isOutOfDate(Study study) {
        Path page = study.derivatives().resolve(PAGE);
        long written = page.toFile().lastModified();
        Stream<Path> named = Stream.concat(
                Stream.of(ParticipantsFile.FILE, "code/protocol.yaml").map(study.root()::resolve),
                Disk.list(study.sourcedata()).stream()
                        .filter(file -> Disk.name(file).endsWith(".tsv")));
        // A folder's time moves when a file is moved into it with its old time, or is removed.
        Stream<Path> data = Disk.list(study.root()).stream()
                .filter(folder -> Disk.name(folder).startsWith("sub-"))
                .flatMap(folder -> Stream.concat(
                        Stream.of(folder),
                        Study.listableDataFiles(folder).stream()
                                .flatMap(file -> Stream.of(file, requireNonNull(file.getParent())))));
        return Files.exists(page)
                && (Stream.concat(named, data).anyMatch(file -> file.toFile().lastModified() > written)
                        || Disk.list(study.derivatives().resolve(PEOPLE)).stream()
                                .anyMatch(own -> Disk.name(own).matches("sub-\\w+\\.html")
                                        && !Files.exists(study.root()
                                                .resolve(Disk.name(own).replace(".html", "")))));
    }
}
