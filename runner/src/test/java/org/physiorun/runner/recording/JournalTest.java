package org.physiorun.runner.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.PhysioFile;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.model.people.Visit;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.runner.cli.Cli;
import org.physiorun.runner.devices.FeedDescription;
import org.physiorun.runner.devices.SampleChunk;
import org.physiorun.runner.engine.ScriptedRun;

class JournalTest {
    private static final FeedDescription FEED = FeedDescription.ideal(
            "sim", RunInfo.Origin.SIMULATED, 10, List.of(new PhysioFile.Column(Channel.ECG, "mV")));

    @TempDir
    Path folder;

    private Study study;
    private JournalEntry.Opening opening;
    private List<JournalEntry> entries;

    @BeforeEach
    void fiveSecondsOfABlock() {
        study = ScriptedRun.study(folder, "- {block: a, duration: 9 s}");
        opening = new JournalEntry.Opening(
                new RunInfo(
                        "id",
                        "",
                        new ParticipantId("007"),
                        Visit.NONE,
                        RunInfo.Origin.SIMULATED,
                        study.protocolFile().sha256(),
                        1,
                        1,
                        "sim",
                        "",
                        "",
                        RunInfo.Ending.INTERRUPTED,
                        List.of(),
                        Map.of(),
                        List.of()),
                0,
                List.of(FEED));
        entries = new ArrayList<>(
                List.of(opening, new JournalEntry.LoggedEvent(0, true, Event.at(0, Event.BLOCK, "a", ""))));
        IntStream.range(0, 5)
                .forEach(second -> entries.add(new JournalEntry.Samples(
                        0,
                        new SampleChunk(
                                0,
                                10L * second,
                                second + 0.9,
                                IntStream.range(10 * second, 10 * second + 10)
                                        .asDoubleStream()
                                        .toArray()))));
    }

    private byte[] bytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        entries.forEach(entry -> bytes.writeBytes(JournalEntryCodec.encode(entry)));
        return bytes.toByteArray();
    }

    private Path leave(byte[] bytes) throws IOException {
        Path file = study.unfinishedJournal("id");
        Files.createDirectories(file.getParent());
        return Files.write(file, bytes);
    }

    private static double[] samples(Run run) {
        return run.recordings().get(0).signal(Channel.ECG).orElseThrow().samples();
    }

    @Test
    void cutAtAnyByteItGivesBackAllWholeRecords() throws IOException {
        byte[] bytes = bytes();
        for (int cut = 0; cut <= bytes.length; cut++) {
            ByteArrayOutputStream read = new ByteArrayOutputStream();
            JournalReader.read(
                    leave(Arrays.copyOf(bytes, cut)), entry -> read.writeBytes(JournalEntryCodec.encode(entry)));
            int whole = 0;
            for (int i = 0; i < entries.size() && whole + JournalEntryCodec.encode(entries.get(i)).length <= cut; i++) {
                whole += JournalEntryCodec.encode(entries.get(i)).length;
            }
            assertThat(read.toByteArray()).isEqualTo(Arrays.copyOf(bytes, whole));
        }
    }

    @Test
    void anyCommandRecoversAnInterruptedRunOnceAndMarksItsBlock() throws IOException {
        Path journal = leave(bytes());
        assertThat(Cli.ok("analyze", study.root()).err()).contains("Recovered run 1 of \"007\"");
        assertThat(journal).doesNotExist();
        // As if the power had gone between the run's entering the study and its journal's being put away.
        leave(bytes());
        Cli.ok("recover", study.root());
        assertThat(study.runs()).singleElement().satisfies(run -> {
            assertThat(run.info().ending()).isEqualTo(RunInfo.Ending.INTERRUPTED);
            assertThat(run.take("a").orElseThrow())
                    .extracting(Event::duration, Event::status)
                    .containsExactly(4.9, "incomplete");
            assertThat(samples(run))
                    .isEqualTo(IntStream.range(0, 50).asDoubleStream().toArray());
        });
    }

    @Test
    void aDamagedRecordIsAGapAndWhatFollowsIsKept() throws IOException {
        byte[] bytes = bytes();
        bytes[bytes.length - 2 * JournalEntryCodec.encode(entries.get(2)).length - 20] ^= 1;
        leave(bytes);
        Run run = JournalRecovery.recover(study, warning -> {}).get(0);
        assertThat(samples(run))
                .isEqualTo(IntStream.range(0, 50)
                        .mapToDouble(i -> i / 10 == 2 ? Double.NaN : i)
                        .toArray());
        assertThat(String.join(" ", run.info().notes())).contains("damaged bytes");
    }

    @Test
    void aJournalThatCannotBeReadIsLeftAloneAndLocksNothingAway() throws IOException {
        Path journal = leave(Arrays.copyOf(bytes(), 40));
        assertThat(Cli.refusal("recover", study.root())).contains(journal.toString());
        Cli.ok("run", study.root(), "--subject", "A", "--device", "sim", "--headless", "--speed", "max");
        assertThat(journal).hasSize(40);
    }

    @Test
    void aRunInProgressIsNotRecoveredAndTwoAtOnceGetTwoNumbers() {
        Journal journal = Journal.open(study, opening);
        entries.stream().skip(1).forEach(journal::add);
        assertThat(Cli.ok("run", study.root(), "--subject", "007 ", "--device", "sim", "--headless", "--speed", "max")
                        .err())
                .doesNotContain("Recovered");
        assertThat(JournalRecovery.finish(study, journal).number()).isEqualTo(2);
    }

    @Test
    void aFullDiskRaisesTheAlarmAndOnceThereIsRoomNothingIsMissing() throws InterruptedException {
        ByteArrayOutputStream stored = new ByteArrayOutputStream();
        CountDownLatch refused = new CountDownLatch(2);
        AtomicBoolean full = new AtomicBoolean(true);
        Journal journal = Journal.on(disk(full, stored, refused), "id");
        entries.forEach(journal::add);
        refused.await();
        assertThat(journal.failure()).contains("No space left on device");
        full.set(false);
        assertThat(journal.close()).isEmpty();
        assertThat(stored.toByteArray()).isEqualTo(bytes());
    }

    @Test
    void whatADiskNeverTakesIsRescuedToAnother() throws IOException {
        leave(JournalEntryCodec.encode(opening));
        Journal journal =
                Journal.on(disk(new AtomicBoolean(true), new ByteArrayOutputStream(), new CountDownLatch(0)), "id");
        entries.stream().skip(1).forEach(journal::add);
        Matcher rescued = Pattern.compile("whole journal is (.*?\\.journal)")
                .matcher(catchThrowableOfType(BadInput.class, () -> JournalRecovery.finish(study, journal))
                        .getMessage());
        assertThat(rescued.find()).isTrue();
        Files.move(Path.of(rescued.group(1)), study.unfinishedJournal("id"), StandardCopyOption.REPLACE_EXISTING);
        assertThat(samples(JournalRecovery.recover(study, warning -> {}).get(0)))
                .hasSize(50);
    }

    private static JournalStorage disk(AtomicBoolean full, ByteArrayOutputStream stored, CountDownLatch refused) {
        return new JournalStorage() {
            @Override
            public void append(byte[] bytes) throws IOException {
                if (full.get()) {
                    refused.countDown();
                    throw new IOException("No space left on device");
                }
                stored.writeBytes(bytes);
            }

            @Override
            public void close() {}
        };
    }
}
