package io.github.crowdcheck.suite.rules.effect;

import io.github.crowdcheck.mock.transcript.Change;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.text.Durations;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds a connection that does not survive a long pause of the game. */
public final class LongPauseCheck implements EffectCheck {
  static final Rule STAYS_OPEN =
      Rule.should(
              "connection-survives-pause",
              "The mod drops the connection during a long pause",
              "the connection stays open for as long as the game is paused",
              Sources.MODS,
              "do not close a connection because it is quiet, or because the game has stopped"
                  + " updating. Remove any read time-out, and keep the network code running during"
                  + " a pause")
          .with(Remedy.CONNECTING);

  /** A mod that reconnects for reasons of its own is likely to do so sooner than this. */
  private static final Duration LONG = Duration.ofSeconds(15);

  /** A game that stands still in a pause notices its time-out only when it resumes. */
  private static final Duration WAKING = Duration.ofSeconds(1);

  private final Findings findings;
  private @Nullable Entry pause;
  private @Nullable Duration resumedAt;

  LongPauseCheck(Findings findings) {
    this.findings = findings;
  }

  /** Whether a long pause is the reason for a hang-up at this time. */
  boolean explains(Duration time) {
    Duration end = Objects.requireNonNullElse(resumedAt, time);
    return pause != null
        && Durations.exceeds(end.minus(pause.time()), LONG)
        && Durations.exceeds(WAKING, time.minus(end));
  }

  @Override
  public void onEntry(Entry entry) {
    if (entry.is(Mark.PAUSE)) {
      pause = entry;
      resumedAt = null;
    } else if (entry.is(Mark.RESUME) && resumedAt == null) {
      resumedAt = entry.time();
    } else if (pause != null && entry.event() instanceof Event.Connection event) {
      if (event.change() == Change.OPENED) {
        pause = null;
      } else if ((event.change() == Change.CLOSED_BY_MOD || event.change() == Change.RESET_BY_MOD)
          && explains(entry.time())) {
        findings.report(
            STAYS_OPEN,
            findings.since(pause, entry),
            "the connection to stay open",
            "the mod closed it "
                + Durations.seconds(entry.time().minus(pause.time()))
                + " after the pause began");
      }
    }
  }
}
