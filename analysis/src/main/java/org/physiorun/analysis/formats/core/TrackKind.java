package org.physiorun.analysis.formats.core;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.physiorun.protocols.model.signals.Channel;

/** What the numbers of a file's channel are. */
public enum TrackKind {
    ECG(
            "(ecg|ekg|electrocardio|cardiac|心電).*|.* (ecg|ekg|elektrokardio\\w*|electrocardio\\w*)\\d*( .*)?|elektrokardio.*|(lead )?(ml)?i{1,3}|av[rlf]|v[1-6]?|mcl\\d?|cm5"),
    PULSE("(.* )?(ppg|pleth|pulse wave|bvp|脈波).*|pulse|puls"),
    RESPIRATION(
            "(.* )?(resp|rsp|breathing|atmung|airflow|nasal|thora|pzt|呼吸).*|(.* )?(breath|belt|flow|flujo|co2)( .*)?|(data set \\d+|latest|run \\d+) force"),
    INTERVALS("(.* )?(rr|rri|r r|nn|nni|ibi|ibis|intervals?|rrintervals?|rrdata|rrs|ppi)( .*)?|rr間隔.*"),
    BEATS("(beats|beat times?|r ?peaks?|peaks|qrs)( .*)?"),
    EEG("(.* )?(eeg|脳波).*|(fp[12z]|[fcp]z|[fcp][34]|o[12z])( [am][12]| ref| le| cz| oz)?"),
    EMG("(.* )?(emg|筋電).*"),
    PRESSURE("(blood |arterial )?pressure|abp|art|bp|血圧"),
    AIRWAY("(airway|mouth) pressure.*|airway|paw"),
    /** A hypnogram, which is a file of its own and no channel. */
    STAGES("(?!)");

    /** "Pulse rate" is no pulse wave, and "ECG quality" no ECG. */
    private static final Pattern DERIVED = Pattern.compile(
            "(.* )?((?<!flow )rate|eda|gsr|bpm|rpm|quality|status|flag|marker|count|frequency|phase|peaks?)\\d*( .*)?");

    private final Pattern names;

    TrackKind(String names) {
        this.names = Pattern.compile(names);
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Empty for intervals, beats and stages, which are no signals. */
    public Optional<Channel> channel() {
        return Channel.named(word());
    }

    public static List<String> words() {
        return Arrays.stream(values()).map(TrackKind::word).toList();
    }

    public static Optional<TrackKind> named(String word) {
        return Arrays.stream(values())
                .filter(kind -> kind.word().equalsIgnoreCase(word.strip()))
                .findFirst();
    }

    /** What a channel with this label holds, where the label says. */
    public static Optional<TrackKind> ofLabel(String label) {
        // BIOPAC names a channel and then the module that it came from, as in "EDA, X, PPGED-R".
        String words = ColumnLabels.words(label.replaceFirst(", [XY], .*", ""));
        if (BEATS.names.matcher(words).matches()) {
            return Optional.of(BEATS);
        }
        return DERIVED.matcher(words).matches()
                ? Optional.empty()
                : Stream.concat(Stream.of(INTERVALS), Arrays.stream(values()))
                        .filter(kind -> kind.names.matcher(words).matches())
                        .findFirst();
    }
}
