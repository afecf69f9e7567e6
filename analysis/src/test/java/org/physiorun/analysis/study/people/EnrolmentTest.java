package org.physiorun.analysis.study.people;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.data.Progress;
import org.physiorun.analysis.group.StudyAnalysis;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.study.log.ChangeLog;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.yaml.ProtocolFile;

/** Groups and counterbalancing rows, for people who try, leave, come back, or are recorded side by side. */
class EnrolmentTest {
    @TempDir
    Path folder;

    private Study study;

    @BeforeEach
    void makeAStudy() {
        study = Study.create(folder, ProtocolFile.parse("test", Recordings.PROTOCOL, Indices.VOCABULARY));
    }

    private RunInfo admit(String subject, RunInfo.Origin origin) {
        return Recordings.admit(study, subject, "before", origin);
    }

    private RunInfo record(String subject, RunInfo.Origin origin) {
        return Recordings.save(study, admit(subject, origin), true).info();
    }

    private String groupOf(String subject) {
        return People.of(study).require(new ParticipantId(subject)).details().get("group");
    }

    @Test
    void theRowOfSomebodyWhoLeftBeforeOneWholeBlockGoesToTheNextPerson() {
        record("A", RunInfo.Origin.RECORDED);
        RunInfo leaving = admit("B", RunInfo.Origin.RECORDED);
        assertThat(record("C", RunInfo.Origin.RECORDED).enrolment())
                .as("B is still being recorded")
                .isEqualTo(3);
        Recordings.save(study, leaving, false);

        assertThat(Stream.of("D", "B", "A")
                        .map(id -> record(id, RunInfo.Origin.RECORDED).enrolment()))
                .containsExactly(2, 4, 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"paced", "control"})
    void aGroupThatWasEnteredOutlastsATry(String group) {
        ParticipantDetails.set(study, new ParticipantId("A"), Map.of("group", group), "");
        record("A", RunInfo.Origin.SIMULATED);

        assertThat(record("A", RunInfo.Origin.RECORDED).visit().group()).isEqualTo(group);
        assertThat(StudySeed.read(study)).isEmpty();
    }

    @Test
    void aGroupThatWasDrawnForATryIsDrawnAfreshOnceWithAReason() {
        record("A", RunInfo.Origin.SIMULATED);
        String group = record("A", RunInfo.Origin.RECORDED).visit().group();
        record("A", RunInfo.Origin.SIMULATED);
        record("A", RunInfo.Origin.RECORDED);

        assertThat(StudySeed.of(study).drawn()).isEqualTo(1);
        assertThat(groupOf("A")).isEqualTo(group);
        assertThat(ChangeLog.read(study).changes())
                .singleElement()
                .satisfies(change -> assertThat(change.reason()).contains("try"));
    }

    @Test
    void somebodyWhoIsBeingRecordedIsNotWithdrawnMeanwhileAndOthersAre() {
        record("A", RunInfo.Origin.RECORDED);
        record("B", RunInfo.Origin.RECORDED);
        admit("A", RunInfo.Origin.RECORDED);
        People people = People.of(study);

        assertThatThrownBy(() -> Withdrawal.of(study, people.require(new ParticipantId("A"))))
                .hasMessageContaining("still being recorded");
        Withdrawal.of(study, people.require(new ParticipantId("B")));
        assertThat(study.runs()).extracting(run -> run.subject().id()).containsExactly("A");
    }

    @Test
    void aGroupThatWasChangedInTheTableIsNamed() throws IOException {
        String group = record("A", RunInfo.Origin.RECORDED).visit().group();
        assertThat(StudyAnalysis.of(study, Progress.NONE).warnings())
                .noneMatch(warning -> warning.contains("no reason"));

        Files.writeString(
                folder.resolve("participants.tsv"),
                "participant_id\tgroup\nsub-A\t" + (group.equals("paced") ? "control" : "paced") + "\n");

        assertThat(StudyAnalysis.of(study, Progress.NONE).warnings())
                .anyMatch(warning -> warning.contains("no reason"));
    }

    @Test
    void aTryIsNoRealPersonsFirstVisit() {
        Run tried = Recordings.save(study, Recordings.admit(study, "A", "before", RunInfo.Origin.SIMULATED), true);
        assertThat(new Enrolment(study).dueSession(List.of(tried), tried.subject(), RunInfo.Origin.RECORDED))
                .isEqualTo("before");
        assertThat(new Enrolment(study).dueSession(List.of(tried), tried.subject(), RunInfo.Origin.SIMULATED))
                .isEqualTo("after");
    }
}
