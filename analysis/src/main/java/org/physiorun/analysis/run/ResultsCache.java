package org.physiorun.analysis.run;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.support.Sha256;

/**
 * Keeps each run's results among the study's derivatives, so that only what has changed is computed again. They are used
 * only if the run's files, the protocol and this program's own code are, byte for byte, what they were computed from.
 */
public final class ResultsCache {
    private static final String FOLDER = ".cache";
    private static final Optional<String> CODE = code();

    private ResultsCache() {}

    /** The kept results if they still hold, and else those of the analysis, which are then kept. */
    public static RunResults around(Study study, Run run, List<Index> indices, Supplier<RunResults> analysis) {
        Path file = fileOf(study, run);
        ResultsCodec codec = new ResultsCodec(
                run, study.protocol().withStages(study.protocol().blocksOf(run.session())), indices);
        Optional<String> key = key(study, run);
        return key.flatMap(own -> read(file, own)).map(codec::decode).orElseGet(() -> {
            RunResults results = analysis.get();
            // A reviewer may have made an edit meanwhile.
            if (results.warnings().isEmpty() && key.isPresent() && key.equals(key(study, run))) {
                write(file, key.get(), codec.encode(results));
            }
            return results;
        });
    }

    /** The kept results of runs that the study no longer has. */
    public static List<Path> ofOtherRuns(Study study, List<RunResults> runs) {
        Set<Path> wanted =
                runs.stream().map(results -> fileOf(study, results.run())).collect(Collectors.toSet());
        return Disk.list(study.derivatives().resolve(FOLDER)).stream()
                .filter(file -> !wanted.contains(file))
                .toList();
    }

    private static Path fileOf(Study study, Run run) {
        return study.derivatives().resolve(FOLDER).resolve(run.stem() + ".bin");
    }

    private static Optional<String> key(Study study, Run run) {
        return CODE.flatMap(code -> checksums(run.files().stream()
                        .filter(file -> !Run.isJournal(file))
                        .toList())
                .map(files -> Sha256.of(code
                        + study.protocolFile().sha256()
                        + run.info().describe(new JsonSidecar()).json()
                        + run.events().hashCode()
                        + files)));
    }

    private static Optional<String> code() {
        List<Path> files = new ArrayList<>();
        for (Class<?> each : List.of(ResultsCache.class, Protocol.class)) {
            try (Stream<Path> all = Files.walk(Path.of(
                    each.getProtectionDomain().getCodeSource().getLocation().toURI()))) {
                all.filter(Files::isRegularFile).sorted().forEach(files::add);
            } catch (Exception unknown) {
                return Optional.empty();
            }
        }
        return checksums(files);
    }

    private static Optional<String> checksums(List<Path> files) {
        StringBuilder all = new StringBuilder();
        for (Path file : files) {
            try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
                all.append(file.getFileName())
                        .append(' ')
                        .append(in.transferTo(OutputStream.nullOutputStream()))
                        .append(' ')
                        .append(in.getChecksum().getValue())
                        .append('\n');
            } catch (IOException e) {
                return Optional.empty();
            }
        }
        return Optional.of(all.toString());
    }

    private static byte[] seal(String key, byte[] bytes, int from) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, from, bytes.length - from);
        return Sha256.of(key + checksum.getValue()).getBytes(US_ASCII);
    }

    private static Optional<ByteBuffer> read(Path file, String key) {
        try {
            byte[] bytes = Files.readAllBytes(file);
            int length = Math.min(bytes.length, key.length());
            return Arrays.equals(Arrays.copyOf(bytes, length), seal(key, bytes, length))
                    ? Optional.of(ByteBuffer.wrap(bytes).position(length))
                    : Optional.empty();
        } catch (IOException absent) {
            return Optional.empty();
        }
    }

    /** One that is half written fails its seal, and one that cannot be written only costs time. */
    private static void write(Path file, String key, byte[] bytes) {
        try {
            Files.createDirectories(requireNonNull(file.getParent()));
            try (OutputStream out = Files.newOutputStream(file)) {
                out.write(seal(key, bytes, 0));
                out.write(bytes);
            }
        } catch (IOException e) {
            file.toFile().delete();
        }
    }
}
