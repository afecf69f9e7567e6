package org.physiorun.runner.setup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.protocols.support.BadInput;

/** What this computer remembers between sessions. It is a convenience: a file that cannot be read or written is passed over. */
public record UserSettings(List<String> devices, String markers, List<String> studies) {
    private static final int MOST_STUDIES = 6;

    private static Path file() {
        return Path.of(System.getProperty(
                "physiorun.settings",
                Path.of(System.getProperty("user.home"), ".physiorun", "bench.json")
                        .toString()));
    }

    public static UserSettings load() {
        try {
            JsonSidecar json = JsonSidecar.read(file());
            return new UserSettings(
                    json.texts("Devices"), json.optionalText("Markers").orElse(""), json.texts("Studies"));
        } catch (BadInput e) {
            return new UserSettings(List.of(), "", List.of());
        }
    }

    public UserSettings withDevices(List<String> specs, String markerPort) {
        return new UserSettings(specs, markerPort, studies);
    }

    public UserSettings withStudy(Path root) {
        return new UserSettings(
                devices,
                markers,
                Stream.concat(Stream.of(root.toAbsolutePath().normalize().toString()), studies.stream())
                        .distinct()
                        .limit(MOST_STUDIES)
                        .toList());
    }

    /** False if it could not be written. */
    public boolean save() {
        try {
            Files.createDirectories(file().toAbsolutePath().getParent());
            Files.writeString(
                    file(),
                    new JsonSidecar()
                            .putTexts("Devices", devices)
                            .put("Markers", markers)
                            .putTexts("Studies", studies)
                            .json());
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
