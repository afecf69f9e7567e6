package org.physiorun.runner.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.print.PrintOptions;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.reports.ReportFiles;

/** Opens a study's report, and its first person's page, in a real browser. */
final class Chromium {
    private Chromium() {}

    static void check(Path study) {
        ChromeOptions options = new ChromeOptions()
                .setBinary("/usr/bin/chromium")
                .addArguments(
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--disable-background-networking",
                        "--disable-component-update");
        ChromeDriver browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(new File("/usr/bin/chromedriver"))
                        .build(),
                options);
        try {
            Path results = study.resolve("derivatives/physiorun");
            for (Path page : List.of(
                    results.resolve(ReportFiles.PAGE),
                    Disk.list(results.resolve(ReportFiles.PEOPLE)).get(0))) {
                for (int width : new int[] {1280, 375}) {
                    browser.executeCdpCommand(
                            "Emulation.setDeviceMetricsOverride",
                            Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
                    browser.get(page.toUri().toString());
                    assertThat(browser.executeScript("""
                            document.querySelectorAll('details').forEach(fold => fold.open = true);
                            const figures = [...document.querySelectorAll('svg')];
                            return Object.entries({
                              'no figure': figures.length == 0,
                              'a figure is too small': figures.some(svg => svg.getBoundingClientRect().width < 200),
                              'wider than the screen': document.documentElement.scrollWidth > innerWidth,
                              'a dead link': [...document.links].some(link => !document.getElementById(link.hash.slice(1))),
                              'fetches a file': performance.getEntriesByType('resource').length > 0
                            }).filter(fault => fault[1]).map(fault => fault[0]).join();
                            """))
                            .as("%s at %d px", page, width)
                            .isEqualTo("");
                }
                assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
                        .isEmpty();
            }
            assertThat(browser.print(new PrintOptions()).getContent()).startsWith("JVBER");
        } finally {
            browser.quit();
        }
    }
}
