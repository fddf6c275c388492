package io.github.crowdcheck.suite;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.samplemod.SampleMod;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.GherkinWriter;
import io.github.crowdcheck.suite.action.RequestFormat;
import io.github.crowdcheck.suite.action.Script;
import io.github.crowdcheck.suite.action.StoredJson;
import io.github.crowdcheck.suite.replay.Recording;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.settings.Connector;
import io.github.crowdcheck.suite.settings.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Actions that are written as Gherkin and then run are the same actions again. */
class ActionsAsGherkinTest {
  private static final long SEED = Long.getLong("seed", 1);
  private static final int LISTS = Integer.getInteger("lists", 1);

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Connector.class)
  void theWrittenStepsPerformTheSameActions(Connector connector) throws IOException {
    RandomActions random = new RandomActions(SEED + connector.vendorName().hashCode(), connector);
    for (int list = 0; list < LISTS; list++) {
      Script script = Script.of(random.next(), connector.cloud());
      Trial trial =
          Trial.of(folder, SampleMod.class)
              .with(Option.CONNECTOR, connector.vendorName())
              .with(Option.RECONNECT_TIMEOUT, "30s");
      String feature =
          "@written\nFeature: Written\nScenario: Random actions\n"
              + String.join(
                  "\n", new GherkinWriter(new RequestFormat(trial.settings())).steps(script));
      Path file = Files.writeString(folder.resolve("written.feature"), feature);

      RunResult run =
          trial.with(Option.FEATURES, file.toString()).with(Option.TAGS, "@written").run();

      assertThat(run.tally())
          .as("%s%n%s", feature, Trial.explained(run) + Trial.trouble(run))
          .isEqualTo("1 passed");
      // A run makes an ordinary purchase before the first step. The script ends with one.
      List<Action> expected = new ArrayList<>(script.actions());
      expected.add(0, Action.Send.buy(Effect.of("heal")));
      expected.add(expected.get(0));
      expected.removeIf(
          action -> action instanceof Action.Wait || action instanceof Action.AwaitTimers);
      Path transcript = folder.resolve("transcript.jsonl");
      // After a stall of this JVM the scenario runs once more, and performs its actions again.
      long attempts =
          Files.readAllLines(transcript).stream()
              .filter(line -> line.contains("\"name\":\"scenario\""))
              .count();
      List<Action> once = List.copyOf(expected.subList(1, expected.size()));
      LongStream.range(1, attempts).forEach(again -> expected.addAll(once));
      assertThat(Recording.read(transcript.toString()).actions())
          .as("seed %d:%n%s", SEED, feature)
          .containsExactlyElementsOf(expected);
    }
  }

  /** Transcripts and users' feature files hold this form. */
  @Test
  void theStoredFormOfAnActionNeverChanges() {
    String stored =
        "{\"is\":\"Send\",\"messages\":[{\"is\":\"Request\",\"kind\":\"START\",\"effect\":{\"code\":\"slow\",\"duration\":\"PT1S\",\"parameters\":[],\"viewer\":\"TestViewer\"},\"changes\":{},\"size\":0}],\"cuts\":{\"place\":\"NOWHERE\",\"offsets\":[],\"gap\":\"PT0.25S\"}}";
    Action action = Action.Send.buy(Effect.of("slow").lasting(Duration.ofSeconds(1)));

    assertThat(StoredJson.write(action)).isEqualTo(stored);
    assertThat(StoredJson.read(stored, Action.class)).contains(action);
    assertThat(StoredJson.read(stored.replace("Send", "Teleport"), Action.class)).isEmpty();
  }
}
