package org.physiorun.analysis.formats;

import java.util.List;
import java.util.function.Predicate;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.protocols.support.BadInput;

/** Formats that are known and not read. Each is named, with how to export from it. */
final class UnreadFormats implements Format {
    private record Known(Predicate<FileBytes> test, String name, String advice) {}

    private static final List<Known> ALL = List.of(
            new Known(
                    source -> source.head().startsWith(".FIT", 8),
                    "a Garmin FIT file",
                    "Convert it to a list of RR intervals, as GoldenCheetah or the R package FITfileR can."),
            new Known(
                    named("adicht|adidat"),
                    "a LabChart data file",
                    "In LabChart or the free LabChart Reader, choose File, Export, and save it as text or for MATLAB."),
            new Known(
                    named("[cgq]mbl|gambl"),
                    "a file of Vernier's Logger Pro, LabQuest or Graphical Analysis",
                    "Open it there, and export it as CSV."),
            new Known(
                    named("xls").and(source -> source.head().startsWith("\u00D0\u00CF\u0011\u00E0")),
                    "an old Excel workbook",
                    "Save it as .xlsx or CSV."),
            new Known(named("ods|numbers"), "a spreadsheet of LibreOffice or Numbers", "Save it as .xlsx or CSV."),
            new Known(
                    named("smrx?"),
                    "a Spike2 data file",
                    "In Spike2, choose File, Export As, and save it as text or EDF."),
            new Known(
                    source -> source.head().startsWith("%PDF-"),
                    "a PDF",
                    "It holds a picture of the signal at most: export the numbers from the program that made it."),
            new Known(
                    named("acq").and(source -> source.head().contains("\0\0")),
                    "a damaged BIOPAC file, or one of a new kind",
                    "In AcqKnowledge, save it again, or save it as text."));

    private static Predicate<FileBytes> named(String endings) {
        return source -> source.name().matches("(?is).*\\.(" + endings + ")");
    }

    @Override
    public boolean recognises(FileBytes source) {
        return ALL.stream().anyMatch(known -> known.test.test(source));
    }

    @Override
    public FileContents read(FileBytes source, ReadOptions selection) {
        Known known =
                ALL.stream().filter(each -> each.test.test(source)).findFirst().orElseThrow();
        throw BadInput.in(source.file(), "this is " + known.name + ", which physiorun does not read. " + known.advice);
    }
}
