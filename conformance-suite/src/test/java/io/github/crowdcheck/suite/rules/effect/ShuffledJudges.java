package io.github.crowdcheck.suite.rules.effect;

import io.github.crowdcheck.suite.judge.Judge;
import io.github.crowdcheck.suite.settings.Settings;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Makes judges whose checks run in another order than usual. */
public final class ShuffledJudges {
  private ShuffledJudges() {}

  /** The first judge is reversed, so that every pair of checks is tried in both orders. */
  public static List<Judge> of(Settings settings, long seed) {
    Judge reversed = Judge.of(settings);
    Collections.reverse(reversed.orders().checks);
    Judge shuffled = Judge.of(settings);
    Collections.shuffle(shuffled.orders().checks, new Random(seed));
    return List.of(reversed, shuffled);
  }
}
