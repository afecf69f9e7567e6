package org.physiorun.analysis.formats.matlab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.physiorun.analysis.formats.core.ColumnLabels;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.SizeLimits;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.analysis.formats.timing.BeatLists;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.support.BadInput;

/** Takes variables for channels, by the names that people and BIOPAC's export give to rates, times, labels and units. */
record PlainVariables(FileBytes source, List<Variable> all) {
    /** Anything shorter is a setting. */
    private static final int LEAST_SAMPLES = 5;

    private static final Pattern RATE =
            Pattern.compile("\\b(f ?s|s ?rate|sr|sfreq|f ?samp(le)?|samp(le|ling)? ?(rate|freq(uency)?))( hz)?\\b");

    FileContents contents() {
        List<Variable> arrays = all.stream()
                .filter(each -> each.length() >= LEAST_SAMPLES
                        && each.channels() > 0
                        && each.channels() <= SizeLimits.MOST_CHANNELS)
                .toList();
        List<Variable> signals = arrays.stream().filter(each -> !isTime(each)).toList();
        SizeLimits.channels(
                source.file(), signals.stream().mapToLong(Variable::channels).sum());
        List<Track> tracks = new ArrayList<>();
        (signals.isEmpty() ? arrays : signals)
                .forEach(variable -> tracks(variable).forEach(track -> tracks.add(track.numbered(tracks.size() + 1))));
        if (tracks.isEmpty()) {
            throw BadInput.in(
                    source.file(),
                    "it holds no array of numbers that could be a signal. Tables and other objects are not read: save their columns as plain vectors.");
        }
        return new FileContents(tracks, List.of(), List.of());
    }

    private static boolean isTime(Variable variable) {
        return variable.channels() == 1
                && (ColumnLabels.isTime(variable.words()) || variable.words().matches("tm|ts|t .*"));
    }

    private List<Track> tracks(Variable variable) {
        int count = variable.channels();
        Optional<List<String>> labels =
                texts(variable, "labels?|(chan(nel)?|sig(nal)?) ?(name|label)s?|names|channels|titles");
        Optional<List<String>> units = texts(variable, "units?");
        OptionalDouble rate = rate(variable);
        Optional<Track> time = nearest(
                        variable, each -> isTime(each) && each.length() == variable.length() && !each.equals(variable))
                .map(each -> Track.of(
                        0, each.words(), ColumnLabels.unit(each.words()), OptionalDouble.empty(), each.channel(0)));
        boolean timeFirst = time.isEmpty() && count > 1 && BeatLists.rises(variable.channel(0));
        Optional<Track> stamps =
                timeFirst ? Optional.of(Track.of(0, "time", "", OptionalDouble.empty(), variable.channel(0))) : time;
        String name = Variable.spaced(variable.name());
        // The elements of a cell or structure array are as likely people as channels.
        String part = variable.name().substring(0, variable.name().lastIndexOf('}') + 1);
        return IntStream.range(timeFirst ? 1 : 0, count)
                .mapToObj(i -> {
                    Track track = Track.of(
                                    0,
                                    labels.map(own -> own.get(i)).orElse(count == 1 ? name : name + " " + (i + 1)),
                                    units.map(own -> own.get(i)).orElseGet(() -> ColumnLabels.unit(variable.words())),
                                    OptionalDouble.empty(),
                                    new double[0])
                            .with(() -> variable.channel(i))
                            .inPart(part);
                    return timed(track, rate, stamps);
                })
                .toList();
    }

    /** A rate is of the signals, and of beats that are counted in their samples. Times serve where they are uneven, or there is no rate. */
    private static Track timed(Track track, OptionalDouble rate, Optional<Track> time) {
        Optional<TrackKind> kind = TrackKind.ofLabel(track.label());
        if (rate.isEmpty() || kind.equals(Optional.of(TrackKind.INTERVALS))) {
            return time.map(track::stampedBy).orElse(track);
        }
        double hz = rate.getAsDouble();
        if (kind.equals(Optional.of(TrackKind.BEATS)) && !BeatLists.isFlags(track.values())) {
            return Arrays.stream(track.values()).allMatch(value -> value == Math.rint(value))
                    ? track.with(() -> Arrays.stream(track.values())
                            .map(sample -> (sample - 1) / hz)
                            .toArray())
                    : track;
        }
        return time.filter(stamps -> {
                    DoubleSummaryStatistics steps =
                            Arrays.stream(Numbers.differences(stamps.values())).summaryStatistics();
                    return steps.getMax() > 2.5 * steps.getAverage();
                })
                .map(track::stampedBy)
                .orElseGet(() -> Track.sampled(0, track.label(), track.unit(), hz, 0, track::values)
                        .inPart(track.part()));
    }

    /** A rate named after the signal, as in "fs_ecg", comes before a plain one. */
    private OptionalDouble rate(Variable signal) {
        List<String> own =
                List.of(ColumnLabels.words(Variable.spaced(signal.name())).split(" ", -1));
        Function<Variable, String> rest =
                each -> RATE.matcher(each.words()).replaceFirst("").strip();
        Predicate<Variable> isRate =
                each -> each.isScalar() && RATE.matcher(each.words()).find();
        Optional<Double> stated = nearest(signal, isRate.and(each -> own.contains(rest.apply(each))))
                .or(() -> nearest(signal, isRate.and(each -> rest.apply(each).isEmpty())))
                .map(each -> each.at(0, 0))
                .or(() -> nearest(
                                signal, each -> each.isScalar() && each.words().equals("isi"))
                        .flatMap(interval -> nearest(
                                        signal,
                                        each -> each.words().equals("isi units")
                                                && each.texts().size() == 1)
                                .map(unit -> ColumnLabels.rateOf(
                                        Double.toString(interval.at(0, 0)),
                                        unit.texts().get(0)))));
        return stated.stream()
                .mapToDouble(hz -> SizeLimits.rate(source.file(), hz))
                .findFirst();
    }

    /** One text for each of a variable's channels, where no other variable could be meant. */
    private Optional<List<String>> texts(Variable signal, String names) {
        return nearest(
                        signal,
                        each -> each.texts().size() == signal.channels()
                                && each.words().matches(names))
                .map(Variable::texts)
                .filter(found -> signal.channels() > 1
                        || all.stream()
                                        .filter(each -> each.length() >= LEAST_SAMPLES
                                                && !isTime(each)
                                                && each.holder().equals(signal.holder()))
                                        .count()
                                == 1);
    }

    /** The one such variable in the innermost structure around the signal that has any. Empty where that has several. */
    private Optional<Variable> nearest(Variable signal, Predicate<Variable> wanted) {
        List<Variable> found = all.stream().filter(wanted).toList();
        String around = signal.name() + ".";
        while (true) {
            String holder = around;
            List<Variable> direct =
                    found.stream().filter(each -> each.holder().equals(holder)).toList();
            List<Variable> within = direct.isEmpty()
                    ? found.stream()
                            .filter(each -> each.name().startsWith(holder) && isSetting(each, holder))
                            .toList()
                    : direct;
            if (!within.isEmpty() || holder.isEmpty()) {
                return within.size() == 1 ? Optional.of(within.get(0)) : Optional.empty();
            }
            around = holder.substring(0, holder.lastIndexOf('.', holder.length() - 2) + 1);
        }
    }

    /** Whether it lies in a structure of settings, such as "header.fs", and so belongs to no other signal. */
    private static boolean isSetting(Variable variable, String holder) {
        return variable.holder()
                .substring(holder.length())
                .matches("(?i)((head(er)?|hdr|info|meta(data)?|param(eter)?s?|settings|cfg|config)\\.)+");
    }
}
