package org.physiorun.protocols.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.yaml.Protocols;

class LibraryTest {

    @Test
    void everyFileOfTheLibraryIsListed() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("library"))) {
            assertThat(files.map(file -> file.getFileName().toString().replace(".yaml", "")))
                    .containsExactlyInAnyOrderElementsOf(Library.NAMES);
        }
    }

    @Test
    void aMistypedNameGetsTheNearestOne() {
        assertThatThrownBy(() -> Library.fileOrNamed("paced-vs-natrual", Protocols.VOCABULARY))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("Did you mean \"paced-vs-natural\"?");
    }
}
