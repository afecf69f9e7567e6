package org.physiorun.runner.validation;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.runner.cli.Cli;

class BrowserTrial {
    @Test
    void theDemosPagesShowOnADeskAndOnAPhone(@TempDir Path study) {
        Cli.ok("demo", "--out", study);
        Chromium.check(study);
    }
}
