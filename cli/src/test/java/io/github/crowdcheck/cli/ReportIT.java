package io.github.crowdcheck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.OutputType;

class ReportIT {
  @Test
  void theReportOpensOfflineAndExplainsAWarning(@TempDir Path folder) throws Exception {
    try (Browser browser = new Browser()) {
      Cli.run(folder, "demo", "--fault", "no-remaining", "--tags", "@smoke", "--seed", "77");
      Path page = folder.resolve("reports/index.html");
      assertThat(page).content(UTF_8).doesNotContain("googletagmanager", "gtag(");

      browser.driver.get(page.toUri().toString());
      assertThat(browser.showing("conforms (6 passed, 1 warned, 2 skipped)").isDisplayed())
          .isTrue();
      assertThat(browser.showing("SimpleTCPServerConnector").isDisplayed()).isTrue();
      assertThat(browser.showing("NUL framing").isDisplayed()).isTrue();

      assertThat(browser.showing("SHOULD timed-remaining-present").isDisplayed()).isTrue();

      browser.showing("Timed effects").click();
      browser.showing("A timed effect is left alone").click();
      assertThat(browser.showing("so that the overlay can count down").getText())
          .startsWith("Fix: add \"timeRemaining\"");
      assertThat(browser.showing("mod -> app").getText()).endsWith("\"status\":0}NUL");
      assertThat(browser.showing("Warned").isDisplayed()).isTrue();
      if (System.getProperty("docs.update") != null) {
        Files.write(
            Cli.ROOT.resolve("docs/report.png"), browser.driver.getScreenshotAs(OutputType.BYTES));
      }
      browser.showing("Wire transcript").click();
      assertThat(browser.showing("\"status\":8").getText())
          .contains("app -> mod  {\"code\":\"slow\"");
      assertThat(
              browser.driver.executeScript(
                  "return performance.getEntriesByType('resource').filter(r =>"
                      + " r.name.startsWith('http')).length"))
          .isEqualTo(0L);
    }
  }
}
