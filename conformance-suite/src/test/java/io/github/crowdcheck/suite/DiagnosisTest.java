package io.github.crowdcheck.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.crowdcheck.faultymods.Fault;
import io.github.crowdcheck.faultymods.FaultyMod;
import io.github.crowdcheck.samplemod.Protocol;
import io.github.crowdcheck.suite.report.ConsoleReport;
import io.github.crowdcheck.suite.report.Screen;
import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.Confidence;
import io.github.crowdcheck.suite.result.Progress;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.Verdict;
import io.github.crowdcheck.suite.settings.Option;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each fault is one cause, with its trigger, and the run steers round it. */
class DiagnosisTest {
  private static final String UNTIMED = "not @timed and not @pause and not @threads";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "fixed-buffer | tcp-size-8192 | a request of over 1,024 bytes",
        "one-read-one-message | tcp-framing-character | a message that arrives in two reads",
        "hangs-up-on-other-types | tcp-message-version | a message that is not an effect",
        "int-ids | tcp-ids-large-4294967295 | an id of 2^31 or more",
        "cuts-viewers | tcp-text-nested-viewers | in a text in \"viewers\"",
        "pubsub-needs-requester | pubsub-request-no-requester | a message without \"requester\"",
        "http-first-entry-only | cloud-answer-burst | a second request that arrives with the first"
      })
  void theSmallestDifferenceIsNamed(String fault, String scenario, String trigger) {
    RunResult run =
        Trial.ofFault(folder, fault).withExperiments().with(Option.SCENARIO, scenario).run();

    assertThat(run.causes())
        .singleElement()
        .satisfies(cause -> assertThat(cause.trigger()).contains(trigger))
        .satisfies(cause -> assertThat(cause.confidence()).isEqualTo(Confidence.CONFIRMED));
    assertThat(Trial.lint(folder.resolve("transcript.jsonl"), folder.resolve("lint")).causes())
        .extracting(Cause::title)
        .containsExactly(run.causes().get(0).title());
  }

  @ParameterizedTest
  @CsvSource({"SHUFFLE, false", "SHUFFLE, true", "JOBS, 3"})
  void fourFaultsAreFourCausesInAnyOrder(Option option, String value) {
    RunResult run =
        Trial.ofFault(folder, "one-read-one-message", "needs-code", "connects-once", "no-type")
            .withExperiments()
            .with(Option.TAGS, UNTIMED)
            .with(Option.SEED, "3")
            .with(option, value)
            .run();

    assertThat(Trial.causes(run))
        .as(Trial.explained(run))
        .containsExactly("needs-code", "one-read-one-message", "reconnect", "type-present");
    assertThat(run.causes().get(0).game()).contains("the key \"code\" was not found");
    assertThat(run.causes().get(1).scenarios()).contains("tcp-framing-drip", "tcp-answer-burst");
    assertThat(run.count(Result.PASSED)).isGreaterThan(20);
    if (value.equals("false")) {
      assertThat(run.restarts()).isEqualTo(2);
    }
  }

  @Test
  void exhaustiveAndABaselineSkipNothingAndFailedRerunsWhatACauseExplains() {
    Supplier<Trial> trial =
        () ->
            Trial.ofFault(folder, "fixed-buffer")
                .withExperiments()
                .with(Option.RESPONSE_TIMEOUT, "1s")
                .with(Option.SCENARIO, "tcp-size-512", "tcp-size-1024", "tcp-size-4096");

    assertThat(trial.get().run().tally()).isEqualTo("1 passed, 1 failed, 1 skipped");
    RunResult again =
        trial
            .get()
            .without(Option.SCENARIO)
            .with(Option.FAILED, "true")
            .with(Option.EXHAUSTIVE, "true")
            .run();
    RunResult gated =
        trial
            .get()
            .with(Option.BASELINE, folder.resolve("known.json").toString())
            .with(Option.UPDATE_BASELINE, "true")
            .run();

    assertThat(List.of(again.tally(), gated.tally()))
        .containsExactly("3 failed", "1 passed, 2 known");
    assertThat(Trial.causes(again))
        .isEqualTo(Trial.causes(gated))
        .containsExactly("message-over-1024");
    assertThatThrownBy(() -> trial.get().without(Option.SCENARIO).with(Option.FAILED, "true").run())
        .hasMessageContaining("nothing failed");
  }

  @Test
  void aHabitCountsOnceAndFailsOnlyAStrictRun() {
    Trial trial = Trial.ofFault(folder, "no-type").with(Option.TAGS, "@answers");
    RunResult run = trial.run();

    assertThat(run.tally() + " " + run.verdict()).isEqualTo("3 passed CONFORMS");
    assertThat(Trial.trouble(run)).containsExactly("tcp-answer-instant SHOULD type-present");
    assertThat(trial.with(Option.STRICT, "true").run().verdict()).isEqualTo(Verdict.FAILS);
  }

  /** Loses its fourth request, whatever that is. */
  public static final class Forgetful {
    public static void main(String[] args) throws IOException {
      AtomicInteger count = new AtomicInteger();
      FaultyMod.run(
          new Fault("", "")
              .requests(request -> count.incrementAndGet() == 4, (request, wire) -> {}));
    }
  }

  @Test
  void aFaultThatCountsRequestsIsNotBlamedOnTheLastInput() {
    RunResult run =
        Trial.of(folder, Forgetful.class)
            .withExperiments()
            .with(Option.RESPONSE_TIMEOUT, "2s")
            .with(Option.SCENARIO, "tcp-answer-instant", "tcp-menu-updates")
            .run();

    assertThat(run.causes())
        .singleElement()
        .satisfies(cause -> assertThat(cause.trigger()).startsWith("its 4th request"));
  }

  /** Exits on a purchase that lacks the list of viewers, which the real app always sends. */
  public static final class NeedsViewers {
    public static void main(String[] args) throws IOException {
      FaultyMod.run(
          new Fault("", "")
              .requests(
                  request -> !request.has("viewers") && request.has("code"),
                  (request, wire) -> System.exit(9)));
    }
  }

  @Test
  void aKeyThatTheFirstPurchaseLacksIsNamedAndTheRunGoesOnWithIt() {
    RunResult run =
        Trial.of(folder, NeedsViewers.class)
            .withExperiments()
            .with(Option.SCENARIO, "tcp-answer-instant", "tcp-json-key-order", "tcp-size-512")
            .run();

    assertThat(Trial.causes(run)).containsExactly("needs-viewers");
    assertThat(run.tally()).isEqualTo("2 passed, 1 failed");
  }

  /** Refuses a purchase that lacks its cost. */
  public static final class NeedsCost {
    public static void main(String[] args) throws IOException {
      FaultyMod.run(
          new Fault("", "")
              .requests(
                  request -> request.has("code") && !request.has("cost"),
                  (request, wire) ->
                      wire.toApp(
                          Protocol.answer(
                              request.get("id").getAsLong(), Protocol.FAILURE, "No cost"))));
    }
  }

  @Test
  void aKeyIsNamedTooIfTheModRefusesThePurchaseWithoutIt() {
    RunResult run =
        Trial.of(folder, NeedsCost.class)
            .with(Option.SCENARIO, "tcp-answer-instant", "tcp-text-accents")
            .run();

    assertThat(Trial.causes(run)).containsExactly("needs-cost");
    assertThat(run.tally()).isEqualTo("1 passed, 1 warned");
  }

  /** Starts the game when the run begins, and again whenever the run asks for that. */
  private static final class Person implements Progress {
    final List<Process> launches = new CopyOnWriteArrayList<>();
    private final ProcessBuilder game;

    Person(List<String> command) {
      game =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    }

    @Override
    public void began(Map<String, String> settings, int scenarios) {
      game.environment().put("CROWDCHECK_PORT", settings.get("port"));
      start();
    }

    @Override
    public void notice(String text) {
      if (text.contains("restart the game")) {
        start();
      }
    }

    private void start() {
      try {
        launches.add(game.start());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"needs-code, SUSPECTED, 2", "hangs-up-on-other-types, CONFIRMED, 1"})
  void aGameThatWasStartedByHandGetsExperimentsOnlyIfItSurvives(
      String fault, Confidence confidence, int starts) {
    Trial trial = Trial.ofFault(folder, fault).withExperiments();
    Person person = new Person(trial.command());
    try {
      RunResult run =
          trial
              .without(Option.COMMAND)
              .without(Option.GAME_CONTROL)
              .with(Option.PORT, "0")
              .with(
                  Option.SCENARIO,
                  "tcp-message-keepalive",
                  "tcp-message-version",
                  "tcp-text-accents")
              .run(person, new BufferedReader(new StringReader("")));

      assertThat(run.causes()).extracting(Cause::confidence).containsExactly(confidence);
      assertThat(run.count(Result.PASSED) + " " + run.count(Result.SKIPPED)).isEqualTo("1 1");
      assertThat(person.launches).hasSize(starts);
    } finally {
      person.launches.forEach(Process::destroyForcibly);
    }
  }

  @Test
  void theConsoleIsShort() {
    List<String> lines = new ArrayList<>();
    ConsoleReport console =
        new ConsoleReport(
            new Screen(lines::add, UTF_8, false),
            cause -> "again " + cause.scenarios().get(0),
            false);

    console.sumUp(
        Trial.ofFault(folder, "invented-status")
            .with(Option.TAGS, UNTIMED + " and not @reconnect")
            .run(console, new BufferedReader(new StringReader(""))));

    assertThat(lines)
        .hasSizeLessThanOrEqualTo(60)
        .containsSubsequence("1 thing to fix", "   check     again tcp-answer-instant");
  }
}
