package io.github.crowdcheck.mock.simpletcp.message;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of parsing one message.
 *
 * @param response what the app understands, or null if its parser loses the message
 * @param claimedIds the request ids that the message seems to be about, even when it is lost
 */
public record Reading(
    @Nullable Response response, List<Irregularity> irregularities, List<Long> claimedIds) {
  public boolean has(Irregularity.Kind kind) {
    return irregularities.stream().anyMatch(irregularity -> irregularity.kind() == kind);
  }
}
