package io.github.crowdcheck.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.samplemod.SampleMod;
import io.github.crowdcheck.suite.replay.Fixtures;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.settings.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The bundled recordings. {@code -Dfixtures.update} records them again. */
class FixturesTest {
  private static final Path FIXTURES = Path.of("..", "fixtures");

  @TempDir Path folder;

  static List<String> names() {
    return Fixtures.bundled();
  }

  @ParameterizedTest
  @MethodSource("names")
  void eachIsWholeAndSaysHowItWasMade(String name) throws IOException {
    Path file = FIXTURES.resolve(name + ".jsonl");
    if (System.getProperty("fixtures.update") != null) {
      record(name, file);
    }

    RunResult lint = Trial.lint(file, folder.resolve("lint"));

    assertThat(lint.tally()).as(Trial.explained(lint)).isEqualTo("14 passed");
    assertThat(Fixtures.about(file.toString()).get("note")).contains("Not from production");
    assertThat(file)
        .content(UTF_8)
        .contains("pulsoid-trigger", "\"name\":\"pause\"")
        .doesNotContain("fixture-password", "eyJ", ".jar");
  }

  private void record(String name, Path file) throws IOException {
    boolean library = name.startsWith("library");
    String connector = name.substring(name.indexOf('-') + 1);
    Trial trial =
        Trial.of(folder, library ? PublishedLibraryMod.class : SampleMod.class)
            .with(Option.CONNECTOR, connector)
            .with(Option.FEATURES, FIXTURES.resolve("recipes").toString())
            .with(Option.TAGS, "@fixture")
            .with(
                Option.NOTE,
                "Not from production: CrowdCheck's mock and "
                    + (library ? "a mod on crowd-control-receiver 3.9.2" : "its sample mod")
                    + ", running recipes/fixture.feature.");
    boolean login = library ? connector.contains("Client") : connector.startsWith("Simple");
    (login ? trial.with(Option.PASSWORD, "fixture-password") : trial).run();
    Files.copy(folder.resolve("transcript.jsonl"), file, StandardCopyOption.REPLACE_EXISTING);
  }
}
