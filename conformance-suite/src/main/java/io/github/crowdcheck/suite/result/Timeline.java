package io.github.crowdcheck.suite.result;

import io.github.crowdcheck.mock.effect.Answer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * What happened to the timed effect that a finding is about. Times are milliseconds since the
 * purchase.
 *
 * @param effect its code, safe to show
 * @param bought the duration that was asked for
 * @param pauses the game's pauses
 * @param stop when a Stop for it was sent
 * @param reports what the mod said of it, in order
 */
public record Timeline(
    String effect,
    long bought,
    List<Pause> pauses,
    OptionalLong stop,
    List<Report> reports,
    Flaw flaw) {
  /** What is wrong with it. */
  public enum Flaw {
    /** A report's time remaining is wrong or missing. */
    FIGURE,
    /** It ended at the wrong time. */
    END,
    /** A pause or a resume went unreported. */
    SILENCE
  }

  /** A pause, which lasts until {@link #OPEN} if the game was never resumed. */
  public record Pause(long from, long to) {
    public static final long OPEN = Integer.MAX_VALUE;

    /** Returns the pauses, given whether it is paused from each time on, in order of time. */
    public static List<Pause> of(List<Map.Entry<Long, Boolean>> changes) {
      List<Pause> pauses = new ArrayList<>();
      boolean paused = false;
      for (Map.Entry<Long, Boolean> change : changes) {
        if (change.getValue() && !paused) {
          pauses.add(new Pause(change.getKey(), OPEN));
        } else if (!change.getValue() && paused) {
          pauses.add(new Pause(pauses.remove(pauses.size() - 1).from(), change.getKey()));
        }
        paused = change.getValue();
      }
      return pauses;
    }

    public boolean covers(long time) {
      return from <= time && time < to;
    }
  }

  /**
   * One answer of the mod's.
   *
   * @param name the protocol's word for it, safe to show
   * @param blamed whether the finding is about this answer
   */
  public record Report(
      long time, Answer answer, String name, OptionalLong remaining, boolean blamed) {}
}
