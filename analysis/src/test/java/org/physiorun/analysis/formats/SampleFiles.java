package org.physiorun.analysis.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Small files of each format, built from its specification. The ECG of each is the same five samples at 250 Hz. */
@SuppressWarnings("ByteBufferBackingArray") // each buffer comes from little(), which allocates it
final class SampleFiles {
    static final double[] ECG = {10, -20, 300, -4, 5};

    private SampleFiles() {}

    static String rows(String pattern) {
        return IntStream.range(0, ECG.length)
                .mapToObj(i -> String.format(Locale.ROOT, pattern, i, (int) ECG[i], i * 0.004))
                .collect(Collectors.joining());
    }

    static Map<String, byte[]> all() throws IOException {
        Map<String, byte[]> all = new TreeMap<>();
        texts().forEach((name, text) -> all.put(name, text.getBytes(UTF_8)));
        all.put("edf", edf("EDF+C", "1", "+0\024\024\0"));
        all.put("wav", wav(1, 16));
        all.put("xdf", xdf());
        all.put("xlsx", workbook());
        all.put("zip", zip(Map.of("export/ecg.csv", texts().get("vernier-csv").getBytes(UTF_8))));
        for (String name : List.of(
                "row.mat",
                "packed.mat",
                "times.mat",
                "columns.mat",
                "biopac.mat",
                "labchart.mat",
                "hdf.mat",
                "opensignals.h5")) {
            all.put(name, array(name));
        }
        for (int revision : new int[] {35, 41, 84, 132}) {
            all.put("acq-" + revision, AcqFiles.of(revision, false, ECG, Map.of(0, "Segment 1")));
        }
        all.put("acq-41-packed", AcqFiles.of(41, true, ECG, Map.of()));
        all.put("acq-124-packed", AcqFiles.of(124, true, ECG, Map.of(1, "go")));
        all.put("gzip", gzip(all.get("edf")));
        return all;
    }

    static Map<String, String> texts() {
        return Map.of(
                "opensignals",
                        "# OpenSignals Text File Format\n# {\"aa\": {\"sampling rate\": 250, \"column\": [\"nSeq\", \"DI\", \"A2\"], \"label\": [\"A2\"], \"sensor\": [\"ECGBIT\"]}}\n# EndOfHeader\n"
                                + rows("%d\t0\t%d\t\r\n"),
                "labchart",
                        "Interval=\t4 ms\nChannelTitle=\tECG\nRange=\t2.000 mV\n"
                                + rows("%3$.3f\t%2$d\n").replace("300\n", "300\t#* 251 \n"),
                "biopac",
                        "s.acq\n4 msec/sample\n2 channels\nECG - ECG100C\nmV\nForce\n\nmin\tCH1\tCH4\t\n\t5\t5\t\n"
                                + rows("0\t%2$d\t1\t\n"),
                "biopac-bare", "s.acq\n4 msec/sample\n1 channels\nECG\nmV\nCH1,\n5 samples,\n" + rows("%2$d,\n"),
                "vernier",
                        "\uFEFFVernier Format 2\na.cmbl 10/05/20\nLatest\nTime\tEKG\nt\tEKG\ns\tmV\n\n"
                                + rows("%3$.3f\t%2$d\n"),
                "vernier-csv", "\"Data Set 1:Time(s)\",\"Data Set 1:EKG(mV)\"\n" + rows("%3$.3f,%2$d\n"),
                "polar",
                        "Phone timestamp;sensor timestamp [ns];ecg [uV]\n"
                                + IntStream.range(0, 5)
                                        .mapToObj(i ->
                                                "2026-04-24T14:10:15.277;" + (599_616_050_000_000_000L + i * 4_000_000L)
                                                        + ";" + (int) ECG[i] + "\n")
                                        .collect(Collectors.joining()),
                "dated",
                        "when,ecg\n" + rows("2026-01-31 23:59:59.%3$.3f,%2$d\n").replace(".0.", "."));
    }

    private static String padded(int[] widths, String... fields) {
        return IntStream.range(0, fields.length)
                .mapToObj(i -> (fields[i] + " ".repeat(widths[i])).substring(0, widths[i]))
                .collect(Collectors.joining());
    }

    /** One record for each list of annotations. The physical range is upside down. */
    static byte[] edf(String type, String announced, String... annotations) {
        ByteBuffer bytes = little(768 + 74 * annotations.length);
        bytes.put((padded(
                                new int[] {8, 80, 80, 8, 8, 8, 44, 8, 8, 4},
                                "0",
                                "X X X X",
                                "Startdate X X X X",
                                "01.01.85",
                                "00:00:00",
                                "768",
                                type,
                                announced,
                                "0,02",
                                "2")
                        + padded(
                                new int[] {16, 16, 160, 16, 8, 8, 8, 8, 8, 8, 8, 8, 160, 8, 8, 64},
                                "ECG II",
                                "EDF Annotations",
                                "",
                                "µV",
                                "1000",
                                "-1",
                                "-1000",
                                "1",
                                "-1000",
                                "-32768",
                                "1000",
                                "32767",
                                "",
                                "5",
                                "32",
                                ""))
                .getBytes(ISO_8859_1));
        for (String list : annotations) {
            Arrays.stream(ECG).forEach(value -> bytes.putShort((short) -value));
            bytes.put(Arrays.copyOf(list.getBytes(UTF_8), 64));
        }
        return bytes.array();
    }

    static byte[] wav(int coding, int bits) {
        int size = ECG.length * bits / 8;
        ByteBuffer bytes = little(54 + size)
                .put("RIFF\0\0\0\0WAVEJUNK\1\0\0\0x\0fmt ".getBytes(US_ASCII))
                .putInt(16)
                .putShort((short) coding)
                .putShort((short) 1)
                .putInt(250)
                .putInt(250 * bits / 8)
                .putShort((short) (bits / 8))
                .putShort((short) bits)
                .put("data".getBytes(US_ASCII))
                .putInt(size);
        for (double value : ECG) {
            bytes.put(
                    (coding == 3 ? little(4).putFloat((float) value) : little(4).putInt((int) value)).array(),
                    0,
                    bits / 8);
        }
        return bytes.array();
    }

    /** The ECG starts at 5.1 s of a clock that is 0.1 s ahead; the marker is at 7 s of one that is 1 s ahead. */
    static byte[] xdf() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write("XDF:".getBytes(US_ASCII));
        for (String[] stream : new String[][] {{"0", "ECG", "250", "int16"}, {"9", "Markers", "0", "string"}}) {
            chunk(
                    out,
                    2,
                    little(400)
                            .putInt(Integer.parseInt(stream[0]))
                            .put(String.format(
                                            "<info><name>s</name><type>%s</type><channel_count>1</channel_count><nominal_srate>%s</nominal_srate><channel_format>%s</channel_format></info>",
                                            stream[1], stream[2], stream[3])
                                    .getBytes(UTF_8)));
        }
        ByteBuffer samples =
                little(100).putInt(0).put(new byte[] {1, 5, 8}).putDouble(5.1).putShort((short) ECG[0]);
        Arrays.stream(ECG).skip(1).forEach(value -> samples.put((byte) 0).putShort((short) value));
        chunk(out, 3, samples);
        chunk(out, 77, little(4).putInt(1));
        chunk(
                out,
                3,
                little(100).putInt(9).put(new byte[] {1, 1, 8}).putDouble(7).put(new byte[] {1, 2, 'g', 'o'}));
        chunk(out, 4, little(20).putInt(0).putDouble(6.1).putDouble(-0.1));
        chunk(out, 4, little(20).putInt(9).putDouble(6.1).putDouble(-1));
        return out.toByteArray();
    }

    private static void chunk(ByteArrayOutputStream out, int tag, ByteBuffer content) throws IOException {
        out.write(little(7)
                .put((byte) 4)
                .putInt(content.position() + 2)
                .putShort((short) tag)
                .array());
        out.write(content.array(), 0, content.position());
    }

    static byte[] workbook() throws IOException {
        String main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        String relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        Map<String, byte[]> parts = new TreeMap<>();
        Map.of(
                        "[Content_Types].xml",
                        "<Types><Override PartName='/xl/workbook.xml' ContentType='" + type
                                + "sheet.main+xml'/></Types>",
                        "xl/workbook.xml",
                        "<workbook xmlns='" + main + "' xmlns:r='" + relations
                                + "'><sheets><sheet name='a' sheetId='1' r:id='x'/></sheets></workbook>",
                        "xl/_rels/workbook.xml.rels",
                        "<Relationships><Relationship Id='x' Target='a.xml'/></Relationships>",
                        "xl/a.xml",
                        "<worksheet xmlns='" + main
                                + "'><sheetData><row r='1'><c r='A1' t='inlineStr'><is><t>time (s)</t></is></c><c r='B1' t='inlineStr'><is><t>ECG</t></is></c></row>"
                                + rows(
                                        "<row r='1%1$d'><c r='A1%1$d'><v>%3$.3f</v></c><c r='B1%1$d'><v>%2$d</v></c></row>")
                                + "</sheetData></worksheet>")
                .forEach((name, text) -> parts.put(name, text.getBytes(UTF_8)));
        return zip(parts);
    }

    static byte[] zip(Map<String, byte[]> files) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setTimeLocal(LocalDateTime.of(2020, 1, 1, 0, 0));
                zip.putNextEntry(entry);
                zip.write(file.getValue());
            }
        }
        return out.toByteArray();
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(out)) {
            gzip.write(bytes);
        }
        return out.toByteArray();
    }

    static ByteBuffer little(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** One that write.py made. */
    static byte[] array(String name) throws IOException {
        try (InputStream in = SampleFiles.class.getResourceAsStream("arrays/" + name)) {
            return in.readAllBytes();
        }
    }
}
