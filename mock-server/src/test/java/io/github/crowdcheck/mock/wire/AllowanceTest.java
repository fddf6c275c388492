package io.github.crowdcheck.mock.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AllowanceTest {
  private final Allowance allowance = new Allowance();

  private long covered(int bytes) {
    return Stream.generate(() -> allowance.covers(bytes))
        .limit(1_000_000)
        .takeWhile(covers -> covers)
        .count();
  }

  @Test
  void idleTimeSavesUpNoMoreThanOneRush() {
    allowance.advance(Duration.ofHours(1), false);

    assertThat(covered(100)).isEqualTo(20_000);
  }

  @Test
  void aLongMessageCountsByItsSize() {
    assertThat(covered(9 * 1024)).isEqualTo(2_000);
  }

  @Test
  void timeEarnsMessagesUnlessBytesWereWaiting() {
    covered(0);
    allowance.advance(Duration.ofSeconds(1), true);
    assertThat(covered(0)).isZero();

    allowance.advance(Duration.ofSeconds(2), false);
    assertThat(covered(0)).isBetween(4_990L, 5_000L);
  }

  @Test
  void answersAreFree() {
    allowance.expectAnswers(50_000);

    assertThat(covered(100)).isEqualTo(520_000);
  }
}
