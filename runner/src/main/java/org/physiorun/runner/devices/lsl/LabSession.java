package org.physiorun.runner.devices.lsl;

import java.io.File;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.TextFile;

/** A lab may give its streams a session in lsl_api.cfg. Programs see only the streams of their own session. */
final class LabSession {
    private static final String FILE = "lsl_api.cfg";

    /** Only what can stand in a query and in XML as it is. */
    private static final Pattern SETTING =
            Pattern.compile("(?m)^\\h*SessionID\\h*=\\h*([^\\s'\"<>&;][^\\r\\n'\"<>&;]*)");

    /** From the first of the places in which liblsl looks. */
    static final String ID = in(Stream.of(
                    System.getenv().getOrDefault("LSLAPICFG", FILE),
                    FILE,
                    System.getProperty("user.home") + "/lsl_api/" + FILE,
                    "/etc/lsl_api/" + FILE)
            .map(File::new)
            .filter(File::isFile)
            .findFirst()
            .map(LabSession::text)
            .orElse(""));

    private LabSession() {}

    private static String text(File file) {
        try {
            return TextFile.read(file.toPath());
        } catch (BadInput unreadable) {
            return "";
        }
    }

    static String in(String settings) {
        return SETTING.matcher(settings)
                .results()
                .map(found -> found.group(1).strip())
                .findFirst()
                .orElse("default");
    }
}
