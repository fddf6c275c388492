package io.github.crowdcheck.maven;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.suite.settings.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class RunParametersTest {
  /** {@code given} throws if an option has no parameter. */
  @Test
  void everyOptionHasAParameter() {
    VerifyMojo mojo = new VerifyMojo();
    mojo.timedEffect = "slow";
    mojo.quirks = List.of("DirtyChannel");

    assertThat(mojo.given(Path.of(""))).containsOnlyKeys(Option.TIMED_EFFECT, Option.QUIRKS);
  }

  @Test
  void everyOptionHasAPropertyNamedAfterItsKey() throws IOException {
    String descriptor = Files.readString(Path.of("target/classes/META-INF/maven/plugin.xml"));

    for (Option option : Option.values()) {
      assertThat(descriptor)
          .contains("${crowdcheck." + option.key() + "}</" + RunParameters.nameOf(option) + ">");
    }
  }
}
