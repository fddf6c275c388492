package io.github.crowdcheck.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.crowdcheck.faultymods.Fault;
import io.github.crowdcheck.faultymods.FaultyMod;
import io.github.crowdcheck.faultymods.Json;
import io.github.crowdcheck.suite.result.Progress;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.Verdict;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BaselineTest {
  @TempDir Path folder;

  /** Has the faults that its arguments name. */
  public static final class Patchy {
    public static void main(String[] args) throws IOException {
      List<String> faults = List.of(args);
      FaultyMod.run(
          new Fault("patchy", "has several faults")
              .editing(
                  Json.ANY,
                  message -> {
                    boolean refusal = Json.status(2).test(message);
                    if (refusal && faults.contains("accepts")) {
                      message.addProperty("status", 0);
                    }
                    if (refusal && faults.contains("untyped")) {
                      message.remove("type");
                    }
                    if (message.has("ids") && faults.contains("greets-badly")) {
                      message.remove("ids");
                    }
                  }));
    }
  }

  private Path file() {
    return folder.resolve("known.json");
  }

  private Trial trial(String... faults) {
    return Trial.of(folder, Patchy.class, faults)
        .with(Option.TAGS, "@answers")
        .with(Option.BASELINE, file().toString());
  }

  @Test
  void knownFindingsPassAndAnyChangeFails() {
    assertThat(trial("accepts").with(Option.UPDATE_BASELINE, "true").run().verdict())
        .isEqualTo(Verdict.CONFORMS);

    RunResult same = trial("accepts").run();
    RunResult worse = trial("accepts", "untyped").run();
    RunResult mended = trial().run();

    assertThat(same.tally() + " " + same.verdict()).isEqualTo("2 passed, 1 known CONFORMS");
    assertThat(worse.verdict()).isEqualTo(Verdict.FAILS);
    assertThat(Trial.scenario(worse, "tcp-answer-unknown-code").findings())
        .extracting(reported -> reported.finding().rule().id() + " " + reported.known())
        .containsExactly("type-present false", "unknown-effect-refused true");
    assertThat(mended.verdict()).isEqualTo(Verdict.FAILS);
    assertThat(Trial.trouble(mended))
        .containsExactly("tcp-answer-unknown-code MUST baseline-current");
  }

  @Test
  void aPartialRunNeitherDropsNorFailsOtherEntries() throws IOException {
    trial("accepts", "greets-badly").with(Option.UPDATE_BASELINE, "true").run();
    String recorded = Files.readString(file());

    // The start-up finding now falls in another scenario.
    assertThat(trial("accepts", "greets-badly").with(Option.TAGS, "@burst").run().tally())
        .isEqualTo("1 known");
    trial("greets-badly")
        .with(Option.SCENARIO, "tcp-answer-instant")
        .with(Option.UPDATE_BASELINE, "true")
        .run();
    trial()
        .with(Option.COMMAND, trial().command().get(0), "-version")
        .with(Option.UPDATE_BASELINE, "true")
        .run();

    assertThat(file())
        .hasContent(recorded)
        .content()
        .contains("unknown-effect-refused", "\"anywhere\":true");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'format':2} | line 1: this baseline has format 2",
        "{'connector':'PubSub','known':[]} | is for PubSub",
        "{'known':[\\n"
            + "{'scenario':'a',\\n"
            + "'rul':'b'}]} | line 3: unknown key \"rul\". Did you mean rule?",
        "{'known':[\\n"
            + "{'scenario':'a','rule':'nul-terminater'}]} | line 2: no rule is called"
            + " \"nul-terminater\". Did you mean nul-terminator?",
        "{'known':[\\n | line 2: this is not valid JSON"
      })
  void aBadBaselineIsNamedAndLeftAlone(String text, String message) throws IOException {
    byte[] bytes = text.replace('\'', '"').replace("\\n", "\r").getBytes(StandardCharsets.UTF_16);
    Files.write(file(), bytes);

    assertThatThrownBy(() -> trial().with(Option.UPDATE_BASELINE, "true").run())
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(message);
    assertThat(file()).hasBinaryContent(bytes);
  }

  private RunResult withFirstRevision(String entries, Trial trial, List<String> notices)
      throws IOException {
    Files.writeString(file(), "{\"format\":1,\"known\":[" + entries.replace('\'', '"') + "]}");
    return trial
        .with(Option.BASELINE, file().toString())
        .run(
            new Progress() {
              @Override
              public void notice(String text) {
                notices.add(text);
              }
            },
            new BufferedReader(new StringReader("")));
  }

  @Test
  void anOldEntryCoversAnotherRuleInItsScenarioButFailsOnceTheFaultIsFixed() throws IOException {
    String entry = "{'scenario':'tcp-answer-unknown-code','rule':'response-deadline'}";

    assertThat(withFirstRevision(entry, trial("accepts"), new ArrayList<>()).tally())
        .isEqualTo("2 passed, 1 known");
    assertThat(Trial.trouble(withFirstRevision(entry, trial(), new ArrayList<>())))
        .containsExactly("tcp-answer-unknown-code MUST baseline-current");
  }

  @Test
  void aNewerCheckIsShownAndFailsOnlyOnceTheBaselineIsRewritten() throws IOException {
    List<String> notices = new ArrayList<>();
    Trial newer =
        Trial.ofFault(folder, "hype-train-throws").with(Option.SCENARIO, "tcp-source-hype-train");

    assertThat(withFirstRevision("", newer, notices).verdict()).isEqualTo(Verdict.CONFORMS);
    assertThat(notices)
        .singleElement()
        .asString()
        .contains("response-deadline in tcp-source-hype-train", "--update-baseline");
    trial().with(Option.UPDATE_BASELINE, "true").run();
    assertThat(newer.run().verdict()).isEqualTo(Verdict.FAILS);
  }

  @Test
  void anEntryForAScenarioThatIsGoneFails() throws IOException {
    Files.writeString(
        file(),
        "{\"format\":1,\"connector\":\"simpletcpserverconnector\",\"known\":[{\"scenario\":\"own-old\",\"rule\":\"response-deadline\"}]}");

    assertThat(trial().run().scenarios().get(0).headline())
        .contains("own-old", "there is no such scenario");
  }
}
