package org.physiorun.runner.cli.options;

import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.study.people.RunChoices;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import picocli.CommandLine.Option;

/** The options that pick one run of one person. */
public final class RunOptions {
    @Option(names = "--subject", paramLabel = "ID", description = "The participant.")
    private @Nullable String subject;

    @Option(names = "--session", paramLabel = "NAME", description = "The run's session, where they have several.")
    private @Nullable String session;

    @Option(names = "--run", paramLabel = "N", description = "The run's number, where they have several.")
    private @Nullable Integer run;

    public Optional<ParticipantId> subject() {
        return Optional.ofNullable(subject).map(ParticipantId::new);
    }

    public Optional<Run> in(Study study) {
        return subject()
                .map(who -> new RunChoices(study)
                        .find(
                                who,
                                Optional.ofNullable(session),
                                run == null ? OptionalInt.empty() : OptionalInt.of(run)));
    }
}
