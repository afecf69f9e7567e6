package org.physiorun.analysis.formats.edf;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.core.Annotation;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** Writes signals that share one clock, with their events, as continuous EDF+ in 16 bits. Nothing is resampled. */
public final class EdfWriter {
    private static final int LOWEST = -32_768;
    private static final int HIGHEST = 32_767;
    /** Leaves room for annotations within the 61,440 bytes that a record may have. */
    private static final int MOST_SAMPLES_A_RECORD = 20_000;

    private static final int MOST_TEXT_CHARS = 120;

    private final Map<Channel, Signal> signals;
    private final Signal clock;
    private final int perRecord;
    private final BigDecimal recordSeconds;
    private final int records;

    /** The signals have the same rate, start and length. */
    public EdfWriter(Map<Channel, Signal> signals) {
        this.signals = signals;
        clock = signals.values().iterator().next();
        // A measured rate is no whole number, so the record is chosen whose length eight characters give best.
        int most =
                (int) Math.max(1, Math.min(MOST_SAMPLES_A_RECORD / (double) signals.size(), Math.ceil(clock.rateHz())));
        perRecord = IntStream.iterate(most, n -> n > most / 2, n -> n - 1)
                .boxed()
                .min(Comparator.comparingLong(n -> Math.round(1e12
                        * Math.abs(
                                fitted(n / clock.rateHz(), RoundingMode.HALF_UP).doubleValue() * clock.rateHz() / n
                                        - 1))))
                .orElseThrow();
        recordSeconds = fitted(perRecord / clock.rateHz(), RoundingMode.HALF_UP);
        records = Math.max(1, (clock.length() + perRecord - 1) / perRecord);
    }

    /** In at most eight characters. */
    private static BigDecimal fitted(double value, RoundingMode way) {
        return IntStream.iterate(6, decimals -> decimals >= 0, decimals -> decimals - 1)
                .mapToObj(decimals ->
                        BigDecimal.valueOf(value).setScale(decimals, way).stripTrailingZeros())
                .filter(rounded -> rounded.toPlainString().length() <= 8)
                .findFirst()
                .orElseThrow(() -> new BadInput("A value of " + Words.exact(value)
                        + " is too large for an EDF header. Use the study's own physio files."));
    }

    private record Scale(BigDecimal least, BigDecimal most) {
        /** Whole numbers that fit are kept exactly. */
        static Scale of(Signal signal) {
            DoubleSummaryStatistics range =
                    Arrays.stream(signal.samples()).filter(Double::isFinite).summaryStatistics();
            double least = range.getCount() == 0 ? 0 : range.getMin();
            boolean whole = !(range.getMax() - least > HIGHEST - LOWEST)
                    && Arrays.stream(signal.samples())
                            .allMatch(value -> Double.isNaN(value) || value == Math.rint(value));
            BigDecimal low = fitted(least, RoundingMode.FLOOR);
            return new Scale(
                    low,
                    fitted(
                            whole ? least + HIGHEST - LOWEST : Math.max(range.getMax(), low.doubleValue() + 1e-5),
                            RoundingMode.CEILING));
        }
    }

    /**
     * Writes the file. It has no date and no name.
     *
     * @param markers on the signals' clock
     */
    public void write(OutputStream out, String patientCode, List<Annotation> markers) throws IOException {
        List<byte[]> notes = annotations(markers);
        int noteSamples = (notes.stream().mapToInt(note -> note.length).max().orElse(0) + 1) / 2;
        List<Scale> scales = signals.values().stream().map(Scale::of).toList();
        out.write(header(patientCode, scales, noteSamples).getBytes(US_ASCII));
        List<Signal> all = List.copyOf(signals.values());
        for (int record = 0; record < records; record++) {
            ByteBuffer bytes = ByteBuffer.allocate(2 * (perRecord * all.size() + noteSamples))
                    .order(ByteOrder.LITTLE_ENDIAN);
            for (int s = 0; s < all.size(); s++) {
                double least = scales.get(s).least.doubleValue();
                double gain = (HIGHEST - LOWEST) / (scales.get(s).most.doubleValue() - least);
                for (int i = record * perRecord; i < (record + 1) * perRecord; i++) {
                    double value = i < clock.length() ? all.get(s).samples()[i] : Double.NaN;
                    bytes.putShort(
                            (short) (Double.isNaN(value) ? LOWEST : LOWEST + Math.round((value - least) * gain)));
                }
            }
            out.write(bytes.put(notes.get(record)).array());
        }
    }

    /** Each record's time, and the annotations that start in it. */
    private List<byte[]> annotations(List<Annotation> markers) {
        List<TimeSpan> absent =
                new ArrayList<>(List.of(new TimeSpan(clock.span().to(), clock.time((double) records * perRecord))));
        signals.values().forEach(signal -> absent.addAll(signal.gaps()));
        // A gap is widened by a quarter of a sample, so that rounding its time cannot move its edge.
        List<Annotation> all = Stream.concat(
                        markers.stream(),
                        TimeSpan.union(absent).stream()
                                .map(gap -> new Annotation(
                                        Math.max(clock.start(), gap.from() - 0.25 / clock.rateHz()),
                                        gap.to()
                                                - 0.25 / clock.rateHz()
                                                - Math.max(clock.start(), gap.from() - 0.25 / clock.rateHz()),
                                        Edf.NO_DATA)))
                .sorted(Comparator.comparingDouble(Annotation::time))
                .toList();
        double stretch = recordSeconds.doubleValue() * clock.rateHz() / perRecord;
        Map<Integer, List<Annotation>> byRecord = all.stream()
                .collect(Collectors.groupingBy(
                        annotation -> Math.min(records - 1, clock.sampleAt(annotation.time()) / perRecord)));
        return IntStream.range(0, records)
                .mapToObj(record -> {
                    StringBuilder text = new StringBuilder("+"
                            + recordSeconds.multiply(BigDecimal.valueOf(record)).toPlainString() + "\024\024\0");
                    for (Annotation annotation : byRecord.getOrDefault(record, List.of())) {
                        String onset = Words.number((annotation.time() - clock.start()) * stretch, 6);
                        String words = annotation.text().replaceAll("\\p{Cntrl}+", " ");
                        text.append(onset.startsWith("-") ? "" : "+")
                                .append(onset)
                                .append(
                                        annotation.seconds() > 0
                                                ? "\025" + Words.number(annotation.seconds() * stretch, 6)
                                                : "")
                                .append('\024');
                        words.codePoints().limit(MOST_TEXT_CHARS).forEach(text::appendCodePoint);
                        text.append("\024\0");
                    }
                    return text.toString().getBytes(UTF_8);
                })
                .toList();
    }

    private String header(String patientCode, List<Scale> scales, int noteSamples) {
        List<List<String>> columns = new ArrayList<>();
        signals.forEach((channel, signal) -> {
            Scale scale = scales.get(columns.size());
            columns.add(List.of(
                    channel.edfLabel(),
                    "",
                    signal.unit().replaceAll("[µμ]", "u").replace("arbitrary", "a.u."),
                    scale.least.toPlainString(),
                    scale.most.toPlainString(),
                    "" + LOWEST,
                    "" + HIGHEST,
                    "",
                    "" + perRecord,
                    ""));
        });
        columns.add(List.of("EDF Annotations", "", "", "-1", "1", "" + LOWEST, "" + HIGHEST, "", "" + noteSamples, ""));
        StringBuilder text = new StringBuilder(field("0", 8) + field(patientCode + " X X X", 80)
                + field("Startdate X X X physiorun", 80)
                + "01.01.8500.00.00" + field("" + EdfHeader.BLOCK * (columns.size() + 1), 8) + field("EDF+C", 44)
                + field("" + records, 8) + field(recordSeconds.toPlainString(), 8) + field("" + columns.size(), 4));
        int[] widths = {16, 80, 8, 8, 8, 8, 8, 80, 8, 32};
        for (int i = 0; i < widths.length; i++) {
            for (List<String> column : columns) {
                text.append(field(column.get(i), widths[i]));
            }
        }
        return text.toString();
    }

    private static String field(String text, int width) {
        return (text.replaceAll("[^ -~]", "_") + " ".repeat(width)).substring(0, width);
    }
}
