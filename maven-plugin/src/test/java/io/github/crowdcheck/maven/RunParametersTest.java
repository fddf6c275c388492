package io.github.crowdcheck.maven;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.suite.settings.Option;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class RunParametersTest {
  /** It throws if an option has no parameter. */
  @Test
  void everyOptionHasAParameter() {
    VerifyMojo mojo = new VerifyMojo();
    mojo.timedEffect = "slow";
    mojo.quirks = List.of("DirtyChannel");

    assertThat(mojo.given(Path.of(""))).containsOnlyKeys(Option.TIMED_EFFECT, Option.QUIRKS);
  }
}
