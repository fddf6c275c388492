package io.github.crowdcheck.mock.cloud;

import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.transcript.Secrets;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Learns the application secret that a mod has hard-coded, so that it is masked in the mod's own
 * output too.
 */
final class SecretSpotter implements Consumer<Entry> {
  private static final int MOST = 16;

  /** A shorter one is a placeholder, and masking it everywhere would hide ordinary words. */
  private static final int SHORTEST = 12;

  private final Secrets secrets;
  private final Set<String> seen = new HashSet<>();

  SecretSpotter(Secrets secrets) {
    this.secrets = secrets;
  }

  @Override
  public void accept(Entry entry) {
    if (entry.event() instanceof Event.HttpCall call
        && call.path().startsWith("/auth/")
        && seen.size() < MOST) {
      String secret = Body.orMissing(call.body().toString()).path("secret").asText();
      if (secret.length() >= SHORTEST && seen.add(secret)) {
        secrets.add(secret);
      }
    }
  }
}
