package io.github.crowdcheck.mock.transcript;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class RunningClockTest {
  private long millis;
  private long slept;
  private final RunningClock clock =
      new RunningClock(() -> millis * 1_000_000, () -> millis + slept);

  private long after(long passed) {
    millis += passed;
    return clock.now().toMillis();
  }

  @Test
  void aWatchedClockLeavesStallsOutAndTellsOfThemOnce() {
    clock.watched(true);

    assertThat(after(400)).isEqualTo(400);
    assertThat(after(20_000)).isEqualTo(400);
    assertThat(after(1000)).isEqualTo(400);
    assertThat(after(50)).isEqualTo(450);
    assertThat(clock.takeGap())
        .contains(new RunningClock.Gap(Duration.ofMillis(400), new Stall(21_000)));
    assertThat(clock.takeGap()).isEmpty();
  }

  @Test
  void aSleepThatOnlyTheWallClockShowsIsAStall() {
    clock.watched(true);
    slept = 60_000;

    assertThat(clock.takeGap()).contains(new RunningClock.Gap(Duration.ZERO, new Stall(60_000)));
  }

  @Test
  void aClockThatIsNotWatchedCountsAllTime() {
    assertThat(after(20_000)).isEqualTo(20_000);
    assertThat(clock.takeGap()).isEmpty();
  }
}
