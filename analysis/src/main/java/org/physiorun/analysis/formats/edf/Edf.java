package org.physiorun.analysis.formats.edf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.core.Annotation;
import org.physiorun.analysis.formats.core.BinaryNumbers;
import org.physiorun.analysis.formats.core.Decimals;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.SizeLimits;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.analysis.formats.timing.RowPlacement;
import org.physiorun.protocols.support.BadInput;

/** EDF, EDF+ and BDF, with or without gaps between their records. Time 0 is the first sample. */
public final class Edf implements Format {
    /** EDF has no missing value, so {@link EdfWriter} covers its gaps with this annotation. */
    static final String NO_DATA = "no data";

    private static final Pattern START = Pattern.compile("(?s)(0[ \0]{7}|ÿBIOSEMI).{244} *\\d[\\d \0]{0,3}.{3}.*");
    private static final int TRIGGER_BITS = 0xFFFF;

    @Override
    public boolean recognises(FileBytes source) {
        return START.matcher(source.head()).matches() && source.head().lastIndexOf('\n', EdfHeader.BLOCK) < 0;
    }

    @Override
    public FileContents read(FileBytes source, ReadOptions selection) throws IOException {
        ByteBuffer bytes = source.binary();
        List<String> warnings = new ArrayList<>();
        EdfHeader header = EdfHeader.read(source, bytes, warnings::add);
        List<Annotation> listed = new ArrayList<>();
        double[] starts = annotations(source, bytes, header, listed);
        double origin = Double.isNaN(starts[0]) ? 0 : starts[0];
        List<Annotation> markers = listed.stream()
                .map(annotation -> new Annotation(annotation.time() - origin, annotation.seconds(), annotation.text()))
                .toList();
        List<TimeSpan> absent = markers.stream()
                .filter(annotation -> annotation.text().equals(NO_DATA))
                .map(annotation -> new TimeSpan(annotation.time(), annotation.time() + annotation.seconds()))
                .toList();
        List<Track> tracks = new ArrayList<>();
        for (EdfHeader.Entry signal : header.signals()) {
            if (signal.isAnnotations() || signal.perRecord() == 0) {
                continue;
            }
            double seconds = header.recordSeconds() > 0
                    ? header.recordSeconds()
                    : signal.perRecord()
                            / selection
                                    .rateHz()
                                    .orElseThrow(
                                            () -> BadInput.in(
                                                    source.file(),
                                                    "its header does not say how long a record lasts. Give the rate with --rate."));
            double rate = SizeLimits.rate(source.file(), signal.perRecord() / seconds);
            RowPlacement placement = placement(source, starts, seconds, signal.perRecord());
            Track track = Track.sampled(
                    tracks.size() + 1,
                    signal.label(),
                    signal.isCalibrated() ? signal.unit() : "",
                    rate,
                    0,
                    () -> new Signal(
                                    "",
                                    rate,
                                    0,
                                    placement.spread(source.file(), samples(source, bytes, header, signal)))
                            .without(absent)
                            .samples());
            if (!signal.isCalibrated()) {
                warnings.add(track.describe() + " has no valid range in the header, so its values are raw counts.");
            }

            tracks.add(track);
        }
        return new FileContents(tracks, markers, warnings);
    }

    private static double[] samples(FileBytes source, ByteBuffer bytes, EdfHeader header, EdfHeader.Entry signal) {
        double[] values =
                new double[SizeLimits.samples(source.file(), (long) header.records() * signal.perRecord(), 0)];
        boolean status = header.width() == 3 && signal.label().equals("Status");
        double gain = (signal.physicalMax() - signal.physicalMin()) / (signal.digitalMax() - signal.digitalMin());
        for (int i = 0; i < values.length; i++) {
            double stored = BinaryNumbers.whole(
                    bytes,
                    header.at(i / signal.perRecord(), signal) + i % signal.perRecord() * header.width(),
                    header.width());
            values[i] = status
                    ? (int) stored & TRIGGER_BITS
                    : signal.isCalibrated()
                            ? BinaryNumbers.finite(signal.physicalMin() + (stored - signal.digitalMin()) * gain)
                            : stored;
        }
        return values;
    }

    /** Only a file that calls itself discontinuous has gaps: others round their records' times. */
    private static RowPlacement placement(FileBytes source, double[] starts, double seconds, int perRecord) {
        Map<Integer, Integer> skipped = new TreeMap<>();
        long missing = 0;
        for (int record = 1; record < starts.length && source.head().startsWith("DF+D", 193); record++) {
            double more = Math.rint((starts[record] - starts[0] - record * seconds) * perRecord / seconds) - missing;
            if (!(more >= -1)) {
                throw source.damaged(
                        "record " + (record + 1) + " has no time, or starts before the one before it ends");
            }
            SizeLimits.samples(source.file(), (long) starts.length * perRecord, missing + more);
            if (more > 0) {
                skipped.put(record * perRecord, (int) more);
                missing += (long) more;
            }
        }
        return new RowPlacement(skipped);
    }

    /** Adds the annotations to the list, and gives each record's time, or NaN. */
    private static double[] annotations(
            FileBytes source, ByteBuffer bytes, EdfHeader header, List<Annotation> markers) {
        List<EdfHeader.Entry> signals =
                header.signals().stream().filter(EdfHeader.Entry::isAnnotations).toList();
        double[] starts = new double[signals.isEmpty() ? 1 : header.records()];
        Arrays.fill(starts, Double.NaN);
        for (int record = 0; record < starts.length; record++) {
            for (EdfHeader.Entry signal : signals) {
                for (String list : FileBytes.string(
                                bytes, header.at(record, signal), signal.perRecord() * header.width())
                        .split("\0++", -1)) {
                    String[] fields = list.split("\024", -1);
                    String[] times = fields[0].replace(',', '.').split("\025", -1);
                    double onset = BinaryNumbers.finite(Decimals.parse(times[0], false));
                    double seconds = times.length > 1 ? BinaryNumbers.finite(Decimals.parse(times[1], false)) : 0;
                    starts[record] = Double.isNaN(starts[record]) && fields.length > 1 && fields[1].isEmpty()
                            ? onset
                            : starts[record];
                    Arrays.stream(fields)
                            .skip(1)
                            .filter(text -> !text.isEmpty() && !Double.isNaN(onset + seconds))
                            .forEach(text -> markers.add(new Annotation(onset, seconds, text)));
                }
            }
            SizeLimits.marks(source.file(), markers.size());
        }
        return starts;
    }
}
