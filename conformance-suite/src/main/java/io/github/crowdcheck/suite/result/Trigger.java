package io.github.crowdcheck.suite.result;

import io.github.crowdcheck.suite.rules.Reason;
import io.github.crowdcheck.suite.rules.Remedy;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * What provokes a symptom, as far as it is known, in words for the user.
 *
 * @param id the same for all triggers that one change fixes
 * @param curedBy the id of a trigger whose fix cures this one too
 * @param subject such as {@code a request with "duration"}
 * @param occasion the end of the cause's title, such as {@code on a request with "duration"}
 * @param suspects the differences that may be the trigger, if it is only suspected
 */
public record Trigger(
    String id,
    Optional<String> curedBy,
    String subject,
    String occasion,
    Confidence confidence,
    List<String> suspects,
    Aftermath aftermath,
    Example example,
    String fix,
    Optional<Remedy> remedy,
    Optional<Reproducer> reproducer) {
  /** The id where the same input has worked before, and nothing else is known. */
  public static final String UNKNOWN = "unknown-cause";

  /**
   * One attempt that failed, beside input that the mod took. A text that is not known is empty.
   *
   * @param expected what the mod should have done about {@code breaks}, with the same ids
   */
  public record Example(String works, String breaks, String expected, String actual) {
    public Example filtered(UnaryOperator<String> filter) {
      return new Example(
          filter.apply(works), filter.apply(breaks), filter.apply(expected), filter.apply(actual));
    }
  }

  /** Returns why a scenario that would meet this trigger again is skipped. */
  public Reason skipReason() {
    return Reason.knownCause(
        id,
        (confidence == Confidence.CONFIRMED
                ? "Same cause as " + id + ": the mod fails "
                : "Skipped on a guess, for the suspected cause " + id + ": the mod failed ")
            + occasion
            + ". --exhaustive runs it.");
  }
}
