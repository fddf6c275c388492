package io.github.crowdcheck.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CloudLoadTest {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void eachOfManyPlayersGetsOnlyItsOwnEffects(boolean pubSub, @TempDir Path home) throws Exception {
    CloudLoad.Outcome outcome = CloudLoad.carry(home, pubSub, 120, 3);

    assertThat(outcome.delivered()).isEqualTo(360);
    assertThat(outcome.misrouted()).isZero();
  }
}
