package io.github.crowdcheck.suite.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.TranscriptReader;
import io.github.crowdcheck.suite.judge.Judge;
import io.github.crowdcheck.suite.replay.Fixtures;
import io.github.crowdcheck.suite.rules.effect.ShuffledJudges;
import io.github.crowdcheck.suite.settings.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The order of the checks does not change the findings in a recording. {@link Script} asserts the
 * same for every in-memory test.
 */
class CheckOrderTest {
  static List<String> recordings() {
    return Fixtures.bundled();
  }

  @ParameterizedTest
  @MethodSource("recordings")
  void aDamagedRecordingHasTheSameFindingsInAnyOrderOfChecks(String name) throws IOException {
    Settings settings = Script.settings(name.substring(name.indexOf('-') + 1), Map.of());
    List<Entry> recording = new ArrayList<>();
    try (TranscriptReader reader = Fixtures.open(name)) {
      assertThat(reader.read(recording::add)).isEmpty();
    }
    List<Finding> all = new ArrayList<>();
    for (long seed : LongStream.range(0, 10).toArray()) {
      List<Entry> entries = seed == 0 ? recording : damaged(recording, new Random(seed));
      List<Finding> usual = findings(Judge.of(settings), entries);
      for (Judge other : ShuffledJudges.of(settings, seed)) {
        assertThat(findings(other, entries))
            .as("seed %d", seed)
            .containsExactlyInAnyOrderElementsOf(usual);
      }
      all.addAll(usual);
    }
    assertThat(all).as("the damage leads to findings").isNotEmpty();
  }

  /** The recorded mods are correct, so some entries are dropped and some are doubled. */
  private static List<Entry> damaged(List<Entry> recording, Random random) {
    List<Entry> entries = new ArrayList<>();
    for (Entry entry : recording) {
      int copies = random.nextInt(10) > 0 ? 1 : 2 * random.nextInt(2);
      for (int copy = 0; copy < copies; copy++) {
        entries.add(new Entry(entries.size(), entry.time(), entry.connection(), entry.event()));
      }
    }
    return entries;
  }

  private static List<Finding> findings(Judge judge, List<Entry> entries) {
    entries.forEach(judge);
    return entries.stream()
        .flatMap(entry -> entry.note(RunNote.ScenarioBegan.class).stream())
        .flatMap(began -> judge.findings().of(began.id()).stream())
        .toList();
  }
}
