package io.github.crowdcheck.suite.diagnosis;

import io.github.crowdcheck.suite.action.Action;
import java.util.List;

/** The mod that experiments are played to. Tests give a scripted one, with no process or clock. */
public interface Subject {
  /** What came of playing a list of actions. */
  enum Result {
    SAME_FAILURE,
    WORKS,
    /** Another failure, or no result. It shows nothing about the cause. */
    UNCLEAR
  }

  /**
   * One experiment, in words for the user.
   *
   * @param fresh whether the mod had just been launched
   * @param request how many requests the mod had been sent since its launch
   * @param sent the messages that matter, as they went over the wire
   */
  record Outcome(
      Result result, boolean fresh, int request, String sent, String expected, String actual) {
    public static Outcome of(Result result, boolean fresh) {
      return new Outcome(result, fresh, 0, "", "", "");
    }
  }

  /**
   * Plays the actions, and then an ordinary purchase.
   *
   * @param fresh whether to launch the mod again first, if that is possible
   */
  Outcome play(List<Action> actions, boolean fresh);

  /** Whether there is enough time left to play the actions. */
  boolean hasTimeFor(List<Action> actions);
}
