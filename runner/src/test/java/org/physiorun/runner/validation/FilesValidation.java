package org.physiorun.runner.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.RecordingFiles;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.runner.cli.Cli;
import org.physiorun.runner.cli.Studies;

/** Files as other labs' programs wrote them, and six real nights. The expected figures came with the files. */
class FilesValidation {
    @ParameterizedTest
    @CsvSource({
        "supine_1min.edf, mean_hr, 59.4, 0.05",
        "supine_1min.txt, mean_hr, 59.4, 0.05",
        "SampleECG.txt, mean_hr, 77.7, 0.05",
        "backyard-brains-ecg.wav, mean_hr, 76.8, 0.05",
        "rest_rri.txt, mean_hr, 56.67, 0.005",
        "noisy_rri.hrm, mean_hr, 89.41, 0.005",
        "more/nojournal-3.8.1.acq, mean_hr, 66.7, 0.05",
        "more/nojournal-5.0.1-c.acq, mean_hr, 66.7, 0.05",
        "more/supine_1min.h5, mean_hr, 59.4, 0.05",
        "more/e4/IBI.csv, mean_hr, 119.2, 0.05",
        "more/e4/IBI.csv, rmssd, 47.5, 0.05",
        "wfdb/03700181.hea, mean_hr, 122.6, 0.3",
        "signal_sample_single_hub_RESPIRATION_2018_7_5.txt, breath_rate, 12, 2",
        "bids-physio/sub-01/func/sub-01_task-rest_run-01_physio.tsv.gz, mean_hr, 62, 1",
        "bids-physio/sub-01/func/sub-01_task-rest_run-01_physio.tsv.gz, breath_rate, 19, 1",
        // Its own comments mark a breath in every 2.31 s.
        "labchart_file.example.txt, breath_rate, 26, 0.5"
    })
    void aFileGivesItsFigureWithoutAFlag(String file, String index, double expected, double tolerance) {
        assertThat(Cli.number(
                        Cli.ok(
                                        "indices",
                                        PublicData.folder("formats").resolve(file),
                                        "--index",
                                        index,
                                        "--no-correction")
                                .rows()
                                .get(0),
                        "value"))
                .isCloseTo(expected, within(tolerance));
    }

    @ParameterizedTest
    @CsvSource({
        "rest_spirom1.csv, 2, 100",
        "rest_spirom1.txt, 2, 100",
        "openbci-first-10s.txt, 2, 250",
        "test_subsecond.edf, 1, 128",
        "test_utf8.edf, 1, 128",
        "test_generator.bdf, 1, 1000",
        "xdf/minimal.xdf, 1, 10",
        "wfdb/a103l.hea, 1, 250"
    })
    void aChannelHasItsRate(String file, String channel, double rateHz) {
        ReadOptions selection =
                new ReadOptions(Optional.of(TrackKind.EEG), Optional.of(channel), OptionalDouble.empty(), TimeSpan.ALL);
        assertThat(new RecordingFiles()
                        .load(PublicData.folder("formats").resolve(file), selection)
                        .recording()
                        .signal(Channel.EEG)
                        .orElseThrow()
                        .rateHz())
                .isCloseTo(rateHz, within(1e-6));
    }

    @Test
    void annotationsAreRead() {
        RecordingFiles files = new RecordingFiles();
        assertThat(files.load(PublicData.folder("mitdb").resolve("100.atr"), ReadOptions.NONE)
                        .recording()
                        .beats()
                        .orElseThrow()
                        .count())
                .isEqualTo(2273);
        assertThat(files.hypnogram(PublicData.folder("formats").resolve("test_edfann.edf"), ReadOptions.NONE))
                .isPresent();
    }

    @Test
    void sixNightsGoThroughTheSleepProtocol(@TempDir Path folder) throws IOException {
        Path study = Studies.init(
                folder, Cli.ok("protocols", "sleep").out().replace("analysis:", "analysis:\n  correction: false"));
        for (Path beats : PublicData.files("sleep", "-beats.txt")) {
            for (Path file : List.of(beats, PublicData.beside(beats, "-beats.txt", "-stages.csv"))) {
                Cli.ok(
                        "import",
                        study,
                        file,
                        "--subject",
                        beats.getFileName().toString().replace("-beats.txt", ""),
                        "--block",
                        "night");
            }
        }
        Cli.ok("analyze", study);
        assertThat(Cli.results(study, "tests").stream()
                        .filter(row -> row.get("test").equals("roc")
                                && row.get("index").equals("heart_ra"))
                        .mapToDouble(row -> Cli.number(row, "estimate"))
                        .limit(6)
                        .toArray())
                .containsExactly(new double[] {0.30, 0.72, 0.73, 0.68, 0.77, 0.68}, within(0.03));
        assertThat(Cli.results(study, "indices"))
                .filteredOn(row -> row.get("index").matches("eeg_delta|breath_ra")
                        && row.get("block").equals("night"))
                .hasSize(12)
                .allMatch(row -> row.get("value").isEmpty() && row.get("note").contains("has none"));
        Chromium.check(study);
    }

    @ParameterizedTest
    @CsvSource({
        // The first of these files' 69 QRS complexes is cut in half by the first sample.
        "nojournal-3.8.1.acq, 0, 62, 68",
        "nojournal-5.0.1-c.acq, 0, 62, 68",
        "supine_1min.h5, 0, 60, 59",
        "e4/BVP.csv, 3855, 3915, 124"
    })
    void aFileGivesItsBeats(String file, int from, int to, int beats) {
        assertThat(Cli.ok(
                                "beats",
                                PublicData.folder("formats").resolve("more").resolve(file),
                                "--from",
                                from,
                                "--to",
                                to)
                        .out()
                        .lines()
                        .filter(line -> line.matches("\\d.*")))
                .hasSize(beats);
    }

    private static Signal signal(String file, String channel) {
        return new RecordingFiles()
                .load(
                        PublicData.folder("formats").resolve("more").resolve(file),
                        new ReadOptions(
                                Optional.of(TrackKind.EEG), Optional.of(channel), OptionalDouble.empty(), TimeSpan.ALL))
                .recording()
                .signal(Channel.EEG)
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"1, 1000, 0.34937", "2, 3.90625, 0.08240", "3, 2000, 3.39508"})
    void biopacsOldAndNewFilesHoldTheSameSamples(String channel, double rateHz, double first) {
        Signal old = signal("nojournal-3.8.1.acq", channel);
        assertThat(old.rateHz()).isEqualTo(rateHz);
        assertThat(old.samples()[0]).isCloseTo(first, within(1e-5));
        double[] kept = Arrays.stream(old.samples()).takeWhile(Double::isFinite).toArray();
        assertThat(kept.length / rateHz).isGreaterThan(61.69);
        assertThat(signal("nojournal-5.0.1-c.acq", channel).samples()).startsWith(kept, within(1e-9));
    }

    @Test
    void brainVisionGivesItsSamplesAndMarkers() {
        double[] first = signal("brainvision/test.vhdr", "FP1").samples();
        assertThat(first).hasSize(7900).startsWith(-23.5, -23.5, -24);
        assertThat(Arrays.stream(first).average().orElseThrow()).isCloseTo(0.1164, within(5e-5));
        assertThat(signal("brainvision/test.vhdr", "FP2").samples()).startsWith(-18, -17.5, -18.5);
        assertThat(new RecordingFiles()
                        .markers(
                                PublicData.folder("formats").resolve("more/brainvision/test.vhdr"),
                                ReadOptions.NONE,
                                Optional.empty())
                        .get("the annotations"))
                .hasSize(14);
    }
}
