package io.github.crowdcheck.suite.rules.effect;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.text.Visible;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * One thing that the mod said about a purchase.
 *
 * @param name the protocol's own word for the answer
 */
public record Reply(
    Answer answer, String name, @Nullable Duration timeRemaining, String message, Entry entry) {
  public Duration time() {
    return entry.time();
  }

  /** Returns the status with the mod's own message, if it gave one. */
  public String quoted() {
    return message.isBlank() ? name : name + " \"" + Visible.shortened(message, 200) + "\"";
  }
}
