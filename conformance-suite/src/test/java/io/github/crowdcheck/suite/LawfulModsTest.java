package io.github.crowdcheck.suite;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.faultymods.Fault;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.Verdict;
import io.github.crowdcheck.suite.settings.Option;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A correct mod is never accused. */
class LawfulModsTest {
  private static final String WHOLE_SUITE = "@must or @should";
  private static final List<String> TIMER_HABITS =
      List.of("no-finished", "never-pauses", "one-at-a-time", "stops-under-own-id", "timers-wait");
  private static final int MIXES = 7;

  @TempDir Path folder;

  static Stream<String> habits() {
    return LawfulMod.habits().stream()
        .map(Fault::name)
        .filter(name -> !name.equals("just-in-time"));
  }

  @Test
  void aModThatAnswersJustInsideTheDeadlinePasses() {
    assertConforms(
        Trial.of(folder, LawfulMod.class, "just-in-time", "4500")
            .with(Option.SCENARIO, "tcp-answer-burst", "tcp-timed-sequence")
            .run());
  }

  @Test
  @Tag("sweep")
  @Timeout(value = 20, unit = TimeUnit.MINUTES)
  void itPassesTheWholeSuite() {
    assertConforms(
        Trial.of(folder, LawfulMod.class, "just-in-time", "4500").with(Option.JOBS, "4").run());
  }

  private static void assertConforms(RunResult run) {
    assertThat(Trial.trouble(run)).as(Trial.explained(run)).isEmpty();
    assertThat(run.verdict()).isEqualTo(Verdict.CONFORMS);
  }

  @ParameterizedTest
  @Tag("thorough")
  @MethodSource("habits")
  @ValueSource(strings = "minimal")
  void anUnusualButLawfulModPassesWithNoWarning(String habit) {
    String touched =
        switch (habit) {
          case "laggy", "whole-seconds" -> "@timed and not @reconnect";
          case "streaming-parser", "split-writes" -> "not @timed";
          case "no-finished" -> "@timed";
          case "no-messages" -> "@answers";
          case "only-answers" -> "@menu and not @timed";
          case "never-pauses" -> "@pause and not @timed";
          case "one-at-a-time" -> "@id:tcp-timed-overlap or @id:tcp-test-timed";
          case "stops-under-own-id" -> "@id:tcp-stop-running or @id:tcp-stop-several-by-code";
          case "timers-wait" -> "@timed and @reconnect";
          default -> WHOLE_SUITE;
        };

    // A habit may make every scenario that it touches skip, so one plain purchase always runs.
    assertNoWarning(habit, "@id:tcp-answer-instant or (" + touched + ")");
  }

  /** Timer habits meet in the same checks, where a third habit could hide what a pair shows. */
  static Stream<String> pairsOfTimerHabits() {
    return TIMER_HABITS.stream()
        .flatMap(
            first ->
                TIMER_HABITS.stream()
                    .skip(TIMER_HABITS.indexOf(first) + 1L)
                    .map(second -> first + " " + second));
  }

  /**
   * Returns a few sets of habits, in which each habit occurs both with and without each other. Each
   * habit is in its own four of the seven sets, and any two such choices overlap and differ.
   */
  static Stream<String> mixes() {
    List<String> habits = habits().toList();
    int[] choices =
        IntStream.range(0, 1 << MIXES).filter(bits -> Integer.bitCount(bits) == 4).toArray();
    return IntStream.range(0, MIXES)
        .mapToObj(
            mix ->
                IntStream.range(0, habits.size())
                    .filter(
                        habit -> (choices[habit * choices.length / habits.size()] >> mix & 1) == 1)
                    .mapToObj(habits::get)
                    .collect(Collectors.joining(" ")));
  }

  @Test
  void theMixesHoldEachHabitWithAndWithoutEachOther() {
    List<List<String>> mixes = mixes().map(mix -> List.of(mix.split(" ", -1))).toList();
    for (String habit : habits().toList()) {
      for (String other : habits().filter(name -> !name.equals(habit)).toList()) {
        assertThat(
                mixes.stream().filter(mix -> mix.contains(habit)).map(mix -> mix.contains(other)))
            .as("whether the mixes with %s have %s", habit, other)
            .contains(true, false);
      }
    }
  }

  @ParameterizedTest
  @Tag("sweep")
  @Timeout(value = 10, unit = TimeUnit.MINUTES)
  @MethodSource({"habits", "pairsOfTimerHabits", "mixes"})
  void habitsAloneAndTogetherPassTheWholeSuiteWithNoWarning(String habits) {
    assertNoWarning(habits, WHOLE_SUITE);
  }

  private void assertNoWarning(String habits, String tags) {
    assertConforms(
        Trial.of(folder, LawfulMod.class, habits)
            .with(Option.TAGS, tags)
            .with(Option.STRICT, "true")
            .run());
  }

  @ParameterizedTest
  @CsvSource({"Latin1, CrowdControlLegacy", "Ascii, CrowdControl"})
  void thePacksEncodingAndFormatShapeTheRequests(String encoding, String format) {
    RunResult run =
        Trial.of(folder, LawfulMod.class, "minimal")
            .with(Option.ENCODING, encoding)
            .with(Option.MESSAGE_FORMAT, format)
            .with(Option.TAGS, "@text or @parameters or @framing")
            .run();

    assertThat(Trial.trouble(run)).isEmpty();
    assertThat(Trial.scenario(run, "tcp-text-accents").conversation().get(0))
        .contains(encoding.equals("Ascii") ? "Zo?" : "Zo\\xEB");
    assertThat(Trial.scenario(run, "tcp-parameters-own-format").conversation().get(0))
        .contains(
            format.endsWith("Legacy") ? "\"parameters\":[\"left\"" : "\"parameters\":{\"side\"");
  }
}
