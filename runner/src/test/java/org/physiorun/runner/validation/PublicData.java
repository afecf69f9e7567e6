package org.physiorun.runner.validation;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.physiorun.analysis.study.transactions.Disk;

/** The folder of public recordings that the validation run was given. */
final class PublicData {
    private PublicData() {}

    static Path folder(String name) {
        return Path.of(
                requireNonNull(System.getProperty("physiorun.data"), "Run this through ./validate DATA_FOLDER"), name);
    }

    static List<Path> files(String folder, String ending) {
        List<Path> files = Disk.list(folder(folder)).stream()
                .filter(file -> file.toString().endsWith(ending))
                .toList();
        assertThat(files).isNotEmpty();
        return files;
    }

    static Path beside(Path file, String ending, String other) {
        return file.resolveSibling(file.getFileName().toString().replace(ending, other));
    }

    static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
