package io.github.crowdcheck.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.faultymods.Fault;
import io.github.crowdcheck.faultymods.FaultyMod;
import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.lint.TranscriptGrader;
import io.github.crowdcheck.suite.result.Progress;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.Verdict;
import io.github.crowdcheck.suite.result.WireLog;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.rules.Level;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.effect.EffectCheck;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.Settings;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No pass without evidence, and no accusation of a game that has its reasons. */
class EvidenceTest {
  @TempDir Path folder;

  private Trial game(String... styles) {
    return Trial.of(folder, GameStyle.class, styles);
  }

  @ParameterizedTest
  @Tag("thorough")
  @CsvSource({
    "cooldown, @text and not @field:viewers",
    "full-health, @smoke or @text",
    "one-at-a-time, @test-stop or @smoke",
    "queue, @timed and not @pause and not @reconnect",
    "hitches, @timed and not @reconnect",
    "deaths, @timed and not @reconnect",
    "levels, not @timed",
    "title-screen, @smoke"
  })
  void aLawfulGameGetsNoFinding(String style, String tags) {
    RunResult run = game(style).with(Option.TAGS, tags).with(Option.STRICT, "true").run();

    assertThat(Trial.trouble(run)).as(Trial.explained(run)).isEmpty();
    assertThat(run.verdict()).isEqualTo(Verdict.CONFORMS);
  }

  @Test
  void whatDidNotRepeatIsMentioned() {
    RunResult run = game("deaths").with(Option.SCENARIO, "tcp-timed-durations").run();

    assertThat(run.tally()).isEqualTo("1 passed");
    assertThat(run.scenarios().get(0).unconfirmed())
        .singleElement()
        .extracting(Finding::actual)
        .asString()
        .contains("early");
    assertThat(Trial.lint(folder.resolve("transcript.jsonl"), folder.resolve("lint")).tally())
        .isEqualTo("1 passed");
  }

  @Test
  void aRefusalIsNoEvidenceAndTheWaitIsAnnounced() {
    List<String> notices = new CopyOnWriteArrayList<>();
    RunResult run =
        game("full-health", "json-by-hand")
            .without(Option.TIMED_EFFECT)
            .with(Option.EFFECT_TIMEOUT, "4s")
            .with(Option.SCENARIO, "tcp-text-accents", "tcp-text-quotes")
            .run(
                new Progress() {
                  @Override
                  public void notice(String text) {
                    notices.add(text);
                  }
                },
                new BufferedReader(new StringReader("")));

    assertThat(run.tally()).isEqualTo("2 blocked");
    assertThat(notices)
        .containsExactly(
            "Waiting up to 4.0 s for \"heal\" to be accepted. The mod says Failure \"Health is"
                + " full\".");
    assertThat(run.untested())
        .first()
        .asString()
        .contains("Viewers' names (2 scenarios)", "Health is full", "--instant-effect");
  }

  @Test
  void aRefusedEffectGivesWayToTheNext() {
    RunResult run =
        Trial.ofFault(folder, "json-by-hand")
            .with(Option.INSTANT_EFFECT, "levitate, heal")
            .with(Option.SCENARIO, "tcp-answer-instant", "tcp-text-quotes")
            .run();

    assertThat(Trial.trouble(run)).containsExactly("tcp-text-quotes MUST message-is-json");
  }

  @Test
  void aTestThatDrawsRetryHasStartedTheEffect() {
    RunResult run =
        game("ignores-type", "pauses-in-silence")
            .without(Option.GAME_CONTROL)
            .with(Option.SCENARIO, "tcp-test-timed", "tcp-stop-idle")
            .run();

    assertThat(Trial.trouble(run))
        .containsExactly(
            "tcp-test-timed MUST test-starts-nothing", "tcp-stop-idle MUST stop-starts-nothing");
    assertThat(run.causes()).hasSize(1);
  }

  @Test
  void aTimerThatNeverShowsIsNoEvidenceForATest() {
    RunResult run =
        Trial.of(folder, LawfulMod.class, "minimal").with(Option.SCENARIO, "tcp-test-timed").run();

    assertThat(run.tally()).isEqualTo("1 skipped");
    assertThat(run.untested()).first().asString().contains("whether a Test or a Stop starts one");
  }

  /** Answers a request, and exits on the NUL that arrives after it. */
  public static final class DiesAfterAnswering {
    public static void main(String[] args) throws IOException {
      FaultyMod.run(
          new Fault("", "")
              .splitting(
                  () ->
                      read -> {
                        if (read[0] == 0) {
                          System.exit(9);
                        }
                        return List.of(new String(read, UTF_8).replace("\0", ""));
                      }));
    }
  }

  @Test
  void aCrashOnTheLastInputIsNoPass() {
    assertThat(
            Trial.trouble(
                Trial.of(folder, DiesAfterAnswering.class)
                    .with(Option.SCENARIO, "tcp-framing-split-nul")
                    .run()))
        .containsExactly("tcp-framing-split-nul MUST mod-stays-running");
  }

  @ParameterizedTest
  @CsvSource({
    "'', SHOULD",
    "'// GameStateCheckInterval', SHOULD",
    "'protected override SITimeSpan GameStateCheckInterval => 0.5;', MUST"
  })
  void aPollCanFailOnlyAModWhosePackIsPolled(String member, Level level) throws IOException {
    Path pack =
        Files.writeString(
            folder.resolve("Toy.cs"),
            "class Toy : SimpleTCPPack<SimpleTCPServerConnector> {\n"
                + member
                + "\n"
                + "public override EffectList Effects => new Effect[] { new(\"Heal\", \"heal\"),"
                + " new(\"Rain\", \"rain\") }; }");

    RunResult run =
        Trial.ofFault(folder, "hangs-up-on-other-types")
            .with(Option.PACK, pack.toString())
            .with(Option.SCENARIO, "tcp-message-game-state")
            .run();

    assertThat(Trial.trouble(run))
        .containsExactly("tcp-message-game-state " + level + " connection-stays-open");
    assertThat(run.untested())
        .contains("1 of the pack's 2 effects was never bought: --tags @every-effect");
  }

  @Test
  void anExceptionInABundledStepEndsTheRunWithNoVerdict() {
    Progress slipsWhileAStepWaits =
        new Progress() {
          @Override
          public void notice(String text) {
            throw new IllegalStateException("a slip");
          }
        };

    RunResult run =
        game("full-health")
            .without(Option.TIMED_EFFECT)
            .with(Option.SCENARIO, "tcp-text-accents", "tcp-text-quotes")
            .run(slipsWhileAStepWaits, new BufferedReader(new StringReader("")));

    assertThat(run.causes()).isEmpty();
    assertThat(run.tally()).isEqualTo("2 blocked");
    assertThat(run.verdict()).isEqualTo(Verdict.INCOMPLETE);
    assertThat(Trial.summary(run).verdict())
        .contains("CrowdCheck itself failed in a step", "a slip");
  }

  @Test
  void anExceptionInARuleEndsTheConversationWithNoVerdict() {
    Settings settings = Settings.of(Map.of());
    JudgedConversation conversation = new JudgedConversation(settings);
    TranscriptGrader grader = new TranscriptGrader(settings, conversation, new WireLog());
    conversation
        .transcript()
        .add(1, new Event.Message(Direction.FROM_MOD, ByteRun.of("no JSON", UTF_8)));
    assertThat(grader.result("").verdict()).isEqualTo(Verdict.FAILS);
    conversation.follow(
        new EffectCheck() {
          @Override
          public void onEntry(Entry entry) {
            throw new IllegalStateException("a slip");
          }
        });

    conversation.note(Mark.CLOCK);

    assertThat(conversation.cancelled()).isTrue();
    assertThat(grader.result("").verdict()).isEqualTo(Verdict.INCOMPLETE);
    assertThat(Trial.summary(grader.result("")).verdict())
        .contains("CrowdCheck itself failed in a rule", "a slip");
  }
}
