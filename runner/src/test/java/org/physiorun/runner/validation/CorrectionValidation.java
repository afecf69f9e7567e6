package org.physiorun.runner.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.detection.DetectedSignals;
import org.physiorun.analysis.detection.correction.RrCorrection;
import org.physiorun.analysis.formats.RecordingFiles;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.RespirationSensor;

/** Correction against the cardiologists' labels of MIT-BIH, from the ECG as a user would have it, and from the beat times alone. */
class CorrectionValidation {
    /** Aberrated atrial, ventricular, nodal, atrial and supraventricular premature beats. */
    private static final Set<Integer> ECTOPIC = Set.of(4, 5, 7, 8, 9);

    /** Normal beats, with either bundle branch blocked or paced. */
    private static final Set<Integer> REGULAR = Set.of(1, 2, 3, 12, 38);

    /** Of each kind of beat, whether it was corrected, counted as doubtful, or left out. */
    private record Caught(List<Boolean> isolated, List<Boolean> all, List<Boolean> normal) {
        Caught() {
            this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        }

        void add(Path annotations, RrIntervals corrected) throws IOException {
            double[] beats = DetectionValidation.labelled(annotations, DetectionValidation.BEAT_CODES);
            double[] ectopic = DetectionValidation.labelled(annotations, ECTOPIC);
            double[] regular = DetectionValidation.labelled(annotations, REGULAR);
            for (int i = 2; i < beats.length - 2; i++) {
                boolean alone = IntStream.of(i - 2, i - 1, i + 1, i + 2)
                        .allMatch(k -> Arrays.binarySearch(regular, beats[k]) >= 0);
                boolean caught = isTouched(corrected, beats[i]);
                if (Arrays.binarySearch(ectopic, beats[i]) >= 0) {
                    all.add(caught);
                    (alone ? isolated : new ArrayList<Boolean>()).add(caught);
                } else if (alone && Arrays.binarySearch(regular, beats[i]) >= 0) {
                    normal.add(caught);
                }
            }
        }

        void print(String from) {
            PublicData.print(
                    "| %s | %.1f %% of %d | %.1f %% of %d | %.1f %% of %d |",
                    from, percent(isolated), isolated.size(), percent(all), all.size(), percent(normal), normal.size());
        }
    }

    private static double percent(List<Boolean> caught) {
        return 100.0 * Collections.frequency(caught, true) / caught.size();
    }

    private static boolean isTouched(RrIntervals corrected, double beat) {
        for (RrIntervals.Stretch stretch : corrected.stretches()) {
            int at = Beats.firstAtOrAfter(stretch.times(), beat - 0.1);
            if (at > 0 && at < stretch.count()) {
                return stretch.fixes().get(at - 1) != RrIntervals.Fix.NONE
                        || stretch.fixes().get(at) != RrIntervals.Fix.NONE;
            }
        }
        return true;
    }

    @Test
    void isolatedEctopicBeatsAreCaughtAndNormalOnesLeftAlone() throws IOException {
        Caught fromEcg = new Caught();
        Caught fromTimes = new Caught();
        for (Path header : PublicData.files("mitdb", ".hea")) {
            Path annotations = PublicData.beside(header, ".hea", ".atr");
            Recording ecg = new RecordingFiles()
                    .load(
                            header,
                            new ReadOptions(
                                    Optional.of(TrackKind.ECG), Optional.of("1"), OptionalDouble.empty(), TimeSpan.ALL))
                    .recording();
            fromEcg.add(
                    annotations,
                    DetectedSignals.of(ecg, RespirationSensor.UNSTATED).corrected(Channel.ECG, List.of()));
            fromTimes.add(
                    annotations,
                    RrCorrection.of(
                            Beats.of(DetectionValidation.labelled(annotations, DetectionValidation.BEAT_CODES))));
        }
        fromEcg.print("the ECG");
        fromTimes.print("the labelled times alone");
        assertThat(percent(fromEcg.isolated)).isGreaterThanOrEqualTo(95);
        assertThat(percent(fromEcg.normal)).isLessThan(3);
    }
}
