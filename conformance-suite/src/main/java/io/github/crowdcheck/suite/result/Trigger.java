package io.github.crowdcheck.suite.result;

import io.github.crowdcheck.suite.rules.Reason;
import io.github.crowdcheck.suite.rules.Remedy;
import java.util.Optional;

/**
 * What provokes a symptom, as far as it is known, in words for the user.
 *
 * @param id the same for all triggers that one change mends
 * @param occasion when it happens, such as {@code on any request with "duration"}
 * @param works input that the mod took, or an empty string
 * @param breaks the smallest input that it did not, or an empty string
 * @param fix an empty string where the scenario knows better
 */
public record Trigger(
    String id, String occasion, String works, String breaks, String fix, Optional<Remedy> remedy) {
  /** The id where the same input has worked before. */
  public static final String UNKNOWN = "unknown-cause";

  /** Returns why a scenario that would meet this trigger again is skipped. */
  public Reason skipReason() {
    return Reason.knownCause(
        id, "Same cause as " + id + ": the mod fails " + occasion + ". --exhaustive runs it.");
  }
}
