package io.github.crowdcheck.suite.settings;

import com.github.tomakehurst.wiremock.stubbing.StubMapping;
import io.github.crowdcheck.mock.cloud.openapi.OpenApi;
import io.github.crowdcheck.mock.cloud.state.CloudSettings;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.pack.GamePack;
import io.github.crowdcheck.suite.pack.Pack;
import io.github.crowdcheck.suite.text.JsonFile;
import io.github.crowdcheck.suite.text.TextFiles;
import io.github.crowdcheck.suite.text.UsageException;
import io.github.crowdcheck.suite.text.Visible;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The settings that only PubSub and HttpPolling have. */
public record CloudOptions(Settings settings) {
  /** The tag of the scenarios for servers that link several players. */
  public static final String MULTIPLAYER = "@multiplayer";

  /** Returns the folder that keeps the certificate authority between runs. */
  public static Path home() {
    String given = System.getenv().getOrDefault("CROWDCHECK_HOME", "");
    return (given.isBlank()
            ? Path.of(System.getProperty("user.home"), ".crowdcheck")
            : Path.of(given))
        .toAbsolutePath();
  }

  /** Returns how many players to wait for. Selecting a multiplayer scenario implies two. */
  public int players() {
    boolean implied =
        settings.selects(MULTIPLAYER)
            || settings.scenarios().stream().anyMatch(id -> id.startsWith("multiplayer-"));
    return settings
        .values()
        .find(Option.PLAYERS, Long.class)
        .map(Long::intValue)
        .orElse(implied ? 2 : 1);
  }

  public boolean tls() {
    return settings.values().isOn(Option.TLS);
  }

  /** Whether a launched mod's traffic to the production hosts is redirected to the mock. */
  public boolean redirect() {
    return !settings.values().isOn(Option.NO_REDIRECT);
  }

  /** Returns what the mock service knows of the game. */
  public CloudSettings service() {
    GamePack pack =
        settings
            .pack()
            .map(Pack::effects)
            .orElseGet(
                () ->
                    GamePack.selling(
                        Stream.concat(
                                settings.instantEffects().stream().map(Effect::of),
                                settings.timedEffects().stream()
                                    .map(code -> Effect.of(code).lasting(Duration.ofSeconds(30))))
                            .toList()));
    return new CloudSettings(
        settings.text(Option.APP_ID).orElse(null),
        settings.text(Option.APP_SECRET).orElse(null),
        settings.text(Option.PACK_ID).orElse(null),
        pack,
        players() > 1);
  }

  /** Returns the user's own WireMock stubs. */
  public List<StubMapping> stubs() {
    List<StubMapping> stubs = new ArrayList<>();
    for (Path place : settings.values().list(Option.MAPPINGS, Path.class)) {
      try (Stream<Path> files = Files.walk(place)) {
        List<Path> found =
            files
                .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".json"))
                .sorted()
                .toList();
        if (found.isEmpty()) {
          throw new UsageException("--mappings: there is no .json file in " + place + ".");
        }
        found.forEach(file -> stubs.addAll(read(file)));
      } catch (IOException e) {
        throw UsageException.cannot("read the mappings in " + place, e);
      }
    }
    return stubs;
  }

  private static List<StubMapping> read(Path file) {
    JsonFile json = new JsonFile(file, TextFiles.read(file));
    try {
      if (!json.root().has("request") && !json.root().has("mappings")) {
        throw new IllegalArgumentException("it has neither \"request\" nor \"mappings\"");
      }
      if (!json.root().findValues("bodyFileName").isEmpty()) {
        throw new IllegalArgumentException("bodyFileName is not supported; use body or jsonBody");
      }
      return OpenApi.stubs(json.root().toString());
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          file
              + " is not a usable WireMock mapping: "
              + Visible.line(String.valueOf(e.getMessage()))
              + ".",
          e);
    }
  }
}
