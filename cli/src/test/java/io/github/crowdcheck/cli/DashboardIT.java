package io.github.crowdcheck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.faultymods.FaultyMod;
import io.github.crowdcheck.mock.cloud.message.Body;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;

class DashboardIT {
  private static final String SAMPLE = "io.github.crowdcheck.samplemod.SampleMod";
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  @TempDir Path folder;
  private String url;

  private Cli serve(String connector, String... mod) throws IOException {
    Files.writeString(
        folder.resolve("pack.json"),
        """
        {"meta":{"allowCustomEffects":true},"effects":{"game":{"heal":{"name":"Heal","price":10,"quantity":{"min":1,"max":9}},
         "slow":{"name":"Slow Motion","price":25,"duration":{"value":30}},"fly":{"name":"Fly","price":99}}}}
        """
            .replace("Fly", mod[0].equals(SAMPLE) ? "<b>Fly</b>" : "Fly"));
    Cli cli =
        new Cli(
            folder,
            Stream.concat(
                    Stream.of(
                        "serve",
                        "--connector",
                        connector,
                        "--pack",
                        "pack.json",
                        "--dashboard-port",
                        "0",
                        "--game-control",
                        "stdin",
                        "--",
                        Cli.JAVA,
                        "-cp",
                        Cli.JAR),
                    Stream.of(mod))
                .toArray(String[]::new));
    url = cli.await("Dashboard: ").replace("Dashboard: ", "");
    cli.await("The mod is connected");
    return cli;
  }

  private HttpResponse<String> call(String path, String body, String... headers)
      throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url.replaceFirst("#.*", "") + path));
    request = headers.length == 0 ? request : request.headers(headers);
    return HTTP.send(
        (body == null
                ? request
                : request.POST(HttpRequest.BodyPublishers.ofString(body.replace('\'', '"'))))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }

  private static WebElement find(Browser browser, String css) {
    return browser.driver.findElement(By.cssSelector(css));
  }

  private static void buy(Browser browser, String effect, String seconds) {
    find(browser, "#menu [data-effect='" + effect + "']").sendKeys(Keys.ENTER);
    if (!seconds.isEmpty()) {
      find(browser, "#seconds").clear();
      find(browser, "#seconds").sendKeys(seconds);
    }
    find(browser, "#buy").sendKeys(Keys.ENTER);
  }

  @ParameterizedTest
  @ValueSource(strings = {"SimpleTCPServerConnector", "PubSub"})
  void effectsAreBoughtAPauseStopsTheBarAndTheExportRuns(String connector) throws Exception {
    String feature;
    try (Browser browser = new Browser();
        Cli serve = serve(connector, SAMPLE)) {
      browser.driver.get(url);
      assertThat(find(browser, "#menu [data-effect='fly']").getText()).contains("<b>Fly</b>");
      buy(browser, "heal", "");
      assertThat(find(browser, "#purchases [data-phase='done']").getText())
          .contains("Healed by TestViewer", " ms");
      buy(browser, "slow", "10");
      find(browser, "#purchases [data-phase='running']");

      find(browser, "#pause").click();
      String left =
          find(browser, "#purchases [data-phase='paused'] progress").getDomProperty("value");
      find(browser, "#menu [data-effect='heal'].unavailable");
      browser.driver.executeAsyncScript("setTimeout(arguments[0], 600)");
      assertThat(find(browser, "#purchases progress").getDomProperty("value")).isEqualTo(left);
      find(browser, "#pause").click();
      find(browser, "#purchases [data-phase='running']");
      browser.driver.executeAsyncScript("setTimeout(arguments[0], 600)");
      assertThat(Double.parseDouble(find(browser, "#purchases progress").getDomProperty("value")))
          .isLessThan(Double.parseDouble(left));

      feature = call("api/scenario", null).body();
      Files.writeString(folder.resolve("seen.jsonl"), call("api/recording", null).body());
    }
    Files.writeString(folder.resolve("exported.feature"), feature);

    Cli.Outcome run =
        Cli.run(
            folder,
            "demo",
            "--connector",
            connector,
            "--features",
            "exported.feature",
            "--tags",
            "@exported",
            "--strict");

    assertThat(feature)
        .containsSubsequence(
            "\"heal\"", "is answered \"success\"", "for 10 seconds", "is paused", "is resumed");
    assertThat(run.text()).as(feature).contains("The selected scenario passes.");
    assertThat(Cli.run(folder, "lint", "seen.jsonl", "--strict").code()).isZero();
  }

  @Test
  void aFindingStandsBesideItsMessage() throws Exception {
    try (Browser browser = new Browser();
        Cli serve = serve("SimpleTCPServerConnector", FaultyMod.class.getName(), "no-remaining")) {
      browser.driver.get(url);
      buy(browser, "heal", "");
      buy(browser, "slow", "");
      assertThat(find(browser, "#log li:has(.finding)").getText())
          .contains(
              "{\"id\":2,\"type\":0,\"status\":0}", "SHOULD timed-remaining-present", "Fix: add");
      assertThat(find(browser, "#to-fix:has(li)").getText())
          .containsSubsequence(
              "1 thing to fix",
              "1 WARNS The mod's timeRemaining is missing or 0",
              "add \"timeRemaining\"");
      JsonNode state = Body.parse(call("api/state", null).body());
      assertThat(state.at("/causes/0/rules/0").asText())
          .isEqualTo("timed-remaining-present")
          .isEqualTo(state.at("/findings/0/rule").asText());
      if (System.getProperty("docs.update") != null) {
        browser.driver.executeAsyncScript("setTimeout(arguments[0], 8000)");
        Files.write(
            Cli.ROOT.resolve("docs/dashboard.png"),
            browser.driver.getScreenshotAs(OutputType.BYTES));
      }
      find(browser, "#log li:has(.finding) button").click();
      assertThat(find(browser, "#log pre").getText()).startsWith("7b 22");

      buy(browser, "fly", "");
      assertThat(browser.showing("MUST pack-effect-known").isDisplayed()).isTrue();
    }
  }

  @Test
  @Tag("thorough")
  @Timeout(value = 10, unit = TimeUnit.MINUTES)
  void aFloodLeavesThePageUsable() throws Exception {
    try (Browser browser = new Browser();
        Cli serve = serve("SimpleTCPServerConnector", SAMPLE)) {
      browser.driver.get(url);
      call("api/crowd", "{'effect':'heal','count':50000,'perSecond':100000}");
      browser.driver.manage().timeouts().implicitlyWait(Duration.ofMinutes(1));
      // The driver gives up on a command after three minutes, so a busy machine needs several.
      By last = By.cssSelector("#purchases [data-id='50000'][data-phase='done']");
      assertThat(
              IntStream.range(0, 8)
                  .anyMatch(minute -> !browser.driver.findElements(last).isEmpty()))
          .as("the last purchase is shown as answered")
          .isTrue();
      buy(browser, "fly", "");

      assertThat(browser.showing("No effect is called fly").isDisplayed()).isTrue();
      assertThat(find(browser, "#dropped").getText()).contains("dropped");
      assertThat(browser.driver.findElements(By.cssSelector("#log li"))).hasSizeLessThan(600);
    }
  }

  @Test
  void theApiNamesABadFieldRefusesStrangersAndIsDocumented() throws Exception {
    try (Cli serve =
        new Cli(
            folder,
            "serve",
            "--connector",
            "HttpPolling",
            "--port",
            "0",
            "--dashboard-port",
            "0",
            "--token",
            "sesame")) {
      url = serve.await("Dashboard: ").replace("Dashboard: ", "");
      String[] token = {"Authorization", "Bearer sesame"};

      assertThat(call("api/state", null).statusCode()).isEqualTo(401);
      assertThat(
              call(
                      "api/state",
                      null,
                      "Authorization",
                      "Bearer sesame",
                      "Origin",
                      "http://shop.example")
                  .statusCode())
          .isEqualTo(403);
      try (Socket socket =
          new Socket(InetAddress.getLoopbackAddress(), URI.create(url).getPort())) {
        socket
            .getOutputStream()
            .write("GET / HTTP/1.0\r\nHost: shop.example\r\n\r\n".getBytes(UTF_8));
        assertThat(socket.getInputStream()).asString(UTF_8).startsWith("HTTP/1.1 403");
      }
      for (Map.Entry<String, String> bad :
          Map.of(
                  "{}",
                  "effect",
                  "{'effect':'a','seconds':'x'}",
                  "seconds",
                  "{'effect':'a','quantiy':1}",
                  "quantiy",
                  "{'effect':'a','kind':'sell'}",
                  "kind")
              .entrySet()) {
        HttpResponse<String> answer = call("api/purchases", bad.getKey(), token);
        assertThat(answer.statusCode() + answer.body())
            .startsWith("400")
            .contains("\"field\":\"" + bad.getValue());
      }
      assertThat(call("api/purchases", "{'effect':'a'}", token).body())
          .contains("No mod is connected");
      assertThat(call("api/state", null, token).body()).contains("ws://127.0.0.1:");
      JsonNode paths = Body.parse(call("openapi.json", null).body()).get("paths");
      assertThat(paths).hasSize(12);
      for (Map.Entry<String, JsonNode> route : paths.properties()) {
        assertThat(
                call(route.getKey().substring(1), route.getValue().has("post") ? "{}" : null, token)
                    .statusCode())
            .as(route.getKey())
            .isIn(200, 400, 409);
      }
    }
  }
}
