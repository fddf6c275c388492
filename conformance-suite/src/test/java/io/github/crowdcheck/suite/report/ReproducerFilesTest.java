package io.github.crowdcheck.suite.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.suite.Trial;
import io.github.crowdcheck.suite.catalog.Catalog;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.Confidence;
import io.github.crowdcheck.suite.result.Reproducer;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.rules.Reason;
import io.github.crowdcheck.suite.settings.ConfigFile;
import io.github.crowdcheck.suite.settings.LastRun;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.OptionValue;
import io.github.crowdcheck.suite.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How reproducers are written, replaced and shown. */
class ReproducerFilesTest {
  @TempDir Path out;

  private static Cause cause(String id) {
    return MadeCauses.cause(id, "response-deadline", Confidence.CONFIRMED, "tcp-answer-instant");
  }

  private List<Path> write(List<Path> running, Cause... causes) throws IOException {
    ReproducerFolder folder = new ReproducerFolder(out);
    running.forEach(folder::keep);
    List<Path> files =
        Stream.of(causes)
            .map(folder::plan)
            .map(cause -> out.resolve(cause.reproducerFile().orElseThrow()))
            .toList();
    folder.write();
    return files;
  }

  private static List<Scenario> own(Path... places) {
    return Catalog.load(List.of(places)).scenarios().stream()
        .filter(it -> !it.file().bundled())
        .toList();
  }

  private static List<String> steps(Scenario scenario) {
    return scenario.steps().stream().map(Scenario.StepLine::gherkin).toList();
  }

  @Test
  void everyBundledScenarioKeepsItsStepsAndHowItIsJudged() throws IOException {
    List<Scenario> bundled = Catalog.load(List.of()).scenarios();
    List<Path> files =
        write(
            List.of(),
            bundled.stream()
                .map(it -> cause(it.id()).with(Optional.of(Reproducer.of(it))))
                .toArray(Cause[]::new));
    Map<Path, Scenario> copies =
        own(out).stream().collect(Collectors.toMap(it -> Path.of(it.file().name()), it -> it));

    for (int at = 0; at < bundled.size(); at++) {
      Scenario original = bundled.get(at);
      Scenario copy = requireNonNull(copies.get(files.get(at)));
      assertThat(original.id()).doesNotStartWith(LastRun.REPRODUCER_ID);
      assertThat(steps(copy)).isEqualTo(steps(original));
      assertThat(copy.level()).isEqualTo(original.level());
      assertThat(copy.proof()).isEqualTo(original.proof());
      assertThat(copy.tags()).contains("@reproducer").doesNotContain("@slow", "@smoke", "@framing");
    }
  }

  @Test
  void aDocStringATableAndAnotherLanguageSurviveTheCopy() throws IOException {
    Path source =
        Files.writeString(
            out.resolve("mine.feature"),
            """
            # language: de
            Funktionalität: Mine
              Szenario: One
                Angenommen a text
                  ```json
                  \"""
                    two
                  ```
                Dann a table
                  | a\\|b | c\\nd |
            """);
    Scenario original = own(source).get(0);

    Scenario copy =
        own(write(List.of(), cause("mine").with(Optional.of(Reproducer.of(original)))).get(0))
            .get(0);

    assertThat(copy.steps().get(0).argument()).isEqualTo("\"\"\"\n  two");
    assertThat(steps(copy).get(0)).startsWith("Given a text\n  \"\"\"json");
    assertThat(steps(copy).get(1)).isEqualTo("Then a table\n  | a\\|b | c\\nd |");
  }

  @Test
  void textFromAModAddsNoStepAndNoTag() throws IOException {
    Reproducer odd =
        new Reproducer(
            List.of("@must", "@a @slow", "@id:tcp-answer-instant"),
            List.of(
                "When one\nAnd two",
                "And three\rAnd four",
                "And five\n\"\"\"\n\"\"\"\nAnd six\n\"\"\"\n\"\"\"",
                "@slow"));

    List<Path> files =
        write(
            List.of(),
            cause("odd").with("odd", "A\n@slow\nScenario: B\nGiven more", Optional.of(odd)));

    assertThat(own(files.get(0)))
        .singleElement()
        .satisfies(
            copy -> {
              assertThat(copy.steps()).hasSize(4);
              assertThat(copy.groupTags()).containsExactly("@reproducer", "@must");
              assertThat(copy.fix()).startsWith("keep a buffer");
            });
  }

  @Test
  void anyIdGivesItsOwnFileWithANameThatWindowsAccepts() throws IOException {
    List<Path> files =
        write(
            List.of(),
            cause("../../up"),
            cause("UP"),
            cause("nul"),
            cause("?*"),
            cause("x".repeat(300)));

    assertThat(files)
        .map(file -> out.resolve("reproducers").relativize(file).toString())
        .containsExactly(
            "up.feature",
            "up-2.feature",
            "nul-cause.feature",
            "cause.feature",
            "x".repeat(60) + ".feature");
    assertThat(own(out)).hasSize(5);
  }

  @Test
  void aRunReplacesOnlyUneditedReproducersThatItIsNotRunning() throws IOException {
    List<Path> first = write(List.of(), cause("stale"), cause("edited"), cause("running"));
    Files.writeString(first.get(1), "    And more\n", StandardOpenOption.APPEND);
    Files.copy(first.get(0), first.get(0).resolveSibling("copy.feature"));
    String running = Files.readString(first.get(2));

    write(
        List.of(first.get(2)),
        cause("edited"),
        cause("running").with("running", "Another title", cause("").reproducer()));

    assertThat(out.resolve("reproducers").toFile().list())
        .containsExactlyInAnyOrder(
            "copy.feature",
            "edited.feature",
            "edited-2.feature",
            "running.feature",
            "running-2.feature");
    assertThat(first.get(1)).content(UTF_8).endsWith("And more\n");
    assertThat(first.get(2)).content(UTF_8).isEqualTo(running);
  }

  @Test
  void everyOutputSaysHowSureACauseIsAndWhatWasSkippedOnAGuess() throws IOException {
    Cause cause =
        MadeCauses.cause(
            "guess",
            "response-deadline",
            Confidence.SUSPECTED,
            "tcp-answer-instant",
            "tcp-size-512");
    Summary summary =
        Trial.summary(
            MadeCauses.run(
                List.of(
                    ScenarioResult.untimed(
                        MadeCauses.bundled("tcp-answer-instant"),
                        List.of(cause.first()),
                        Optional.empty()),
                    ScenarioResult.untimed(
                        MadeCauses.bundled("tcp-size-512"),
                        List.of(),
                        Optional.of(Reason.knownCause("guess", "Same.")))),
                cause));
    StepSummary.append(summary, out.resolve("step.md"));
    JunitXml.write(summary, out.resolve("junit.xml"));

    assertThat(
            List.of(
                new TextSummary(20).of(summary),
                Files.readString(out.resolve("step.md")),
                Files.readString(out.resolve("junit.xml")),
                new Overview(summary, Map.of()).html()))
        .allSatisfy(
            output ->
                assertThat(output)
                    .contains(
                        "suspected, may explain 2 scenarios, 1 of them skipped on a guess",
                        "a long name; a quantity",
                        "Given a connected mod",
                        "an answer to 7",
                        "silence on 7",
                        "the game exited",
                        "skipped on a guess, for a cause above",
                        "1 skipped (1 on a guess)"));
  }

  @Test
  void theCheckLineOfAWarningIsStrictAndIgnoresTheSelectionAndBaselineInTheFile()
      throws IOException {
    Path config =
        Files.writeString(
            out.resolve("crowdcheck.yaml"),
            """
            tags: '@smoke'
            scenario: tcp-size-512
            baseline: known.json
            update-baseline: true
            features: absent
            out: reports
            """);
    ReproducerFolder folder = new ReproducerFolder(out.resolve("reports"));
    Cause cause =
        folder.plan(
            MadeCauses.cause("habit", "type-present", Confidence.CONFIRMED, "tcp-size-512"));
    folder.write();
    Map<Option, OptionValue> typed = new EnumMap<>(Option.class);
    CheckLine.options(cause, Settings.of(ConfigFile.read(config)))
        .forEach(
            (option, value) ->
                typed.put(
                    option, OptionValue.flag(option, List.of(value.isEmpty() ? "true" : value))));

    Settings check = Settings.of(ConfigFile.read(config, true, typed));

    assertThat(Catalog.load(check).select(check))
        .map(Scenario::name)
        .containsExactly("Title of habit");
    assertThat(check.strict()).isTrue();
    assertThat(check.baseline()).isEmpty();
    assertThat(check.out()).isEqualTo(out.resolve("reports/check"));
  }

  @Test
  void theCheckLineIsQuotedForTheSystemsShell() {
    List<String> words = List.of("@reproducer", "--out", "a\\b", "my dir\\", "-Dx.y=1", "$HOME");

    assertThat(words)
        .map(word -> CheckLine.quoted(word, true))
        .containsExactly(
            "\"@reproducer\"", "--out", "a\\b", "\"my dir\\\\\"", "\"-Dx.y=1\"", "\"$HOME\"");
    assertThat(words)
        .map(word -> CheckLine.quoted(word, false))
        .containsExactly("\"@reproducer\"", "--out", "'a\\b'", "'my dir\\'", "-Dx.y=1", "'$HOME'");
  }
}
