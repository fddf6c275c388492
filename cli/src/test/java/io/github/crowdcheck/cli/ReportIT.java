package io.github.crowdcheck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.faultymods.FaultyMod;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;

class ReportIT {
  private static WebElement find(Browser browser, String css) {
    return browser.driver.findElement(By.cssSelector(css));
  }

  private static boolean inSight(Browser browser, String css) {
    return Boolean.TRUE.equals(
        browser.driver.executeScript(
            "return arguments[0].getBoundingClientRect().bottom <= innerHeight",
            find(browser, css)));
  }

  @Test
  void theReportOpensOfflineOnItsCausesWhichLeadToTheirScenarios(@TempDir Path folder)
      throws Exception {
    // The demo's mod, but with no way to pause it, so that something goes untested.
    try (Cli run =
            new Cli(
                folder,
                "run",
                "--instant-effect",
                "heal",
                "--timed-effect",
                "slow",
                "--scenario",
                "tcp-answer-instant",
                "--scenario",
                "tcp-framing-coalesced",
                "--scenario",
                "tcp-stop-running",
                "--scenario",
                "tcp-pause-once",
                "--",
                Cli.JAVA,
                "-cp",
                Cli.JAR,
                FaultyMod.class.getName(),
                "one-read-one-message",
                "ignores-stop");
        Browser browser = new Browser()) {
      run.finish();
      Path page = folder.resolve("reports/index.html");
      assertThat(page).content(UTF_8).doesNotContain("googletagmanager", "gtag(");

      browser.driver.get(page.toUri().toString());
      assertThat(find(browser, "#overview").getText())
          .containsSubsequence(
              "The mod does not conform.",
              "2 things to fix",
              "1 FAILS The mod stays silent on a second message in one read",
              "keep a buffer across reads",
              "works",
              "breaks",
              "2 WARNS An effect keeps running after a Stop",
              "expected at the Stop",
              "Not tested",
              "--game-control");
      assertThat(inSight(browser, ".cause.WARNS svg")).isTrue();
      assertThat(find(browser, "[data-id='summary']").isDisplayed()).as("Allure's ring").isFalse();
      if (System.getProperty("docs.update") != null) {
        Files.write(
            Cli.ROOT.resolve("docs/report.png"), browser.driver.getScreenshotAs(OutputType.BYTES));
      }
      assertThat(find(browser, "[data-id='categories'] .table").getText())
          .contains("1. FAILS: The mod stays silent on a second message", "2. WARNS");

      Dimension window = browser.driver.manage().window().getSize();
      browser.driver.manage().window().setSize(new Dimension(window.width, 600));
      find(browser, ".cause.WARNS:not([open])");
      assertThat(inSight(browser, ".cause.WARNS")).as("folded in a low window").isTrue();
      browser.driver.manage().window().setSize(window);

      find(browser, ".cause.WARNS[open] a").click();
      assertThat(find(browser, ".description__text svg").getText())
          .contains("Stop sent", "expected at the Stop");
      assertThat(browser.showing("under each Start id").getText()).startsWith("Fix: on a Stop");
      assertThat(find(browser, "pre.wire").getText()).contains("mod -> app").endsWith("}NUL");
      browser.showing("Wire transcript").click();
      assertThat(find(browser, ".attachment__text").getText())
          .contains("app -> mod  {\"code\":\"slow\"");
      browser.driver.get(page.toUri() + "#");
      assertThat(find(browser, "#overview h1").isDisplayed()).isTrue();
      assertThat(
              browser.driver.executeScript(
                  "return performance.getEntriesByType('resource').filter(r =>"
                      + " r.name.startsWith('http')).length"))
          .isEqualTo(0L);
    }
  }
}
