package io.github.crowdcheck.mock.simpletcp;

import java.time.Duration;

/** A pack's {@code Quirks}. What they do is inferred from their names. */
public enum Quirk {
  NONE("None"),
  /** Messages that do not begin like a JSON object are dropped in silence. */
  IGNORE_NON_JSON("IgnoreNonJSON"),
  /** Messages that begin like one but are not valid are dropped in silence. */
  IGNORE_BAD_JSON("IgnoreBadJSON"),
  /** Both of the above. */
  DIRTY_CHANNEL("DirtyChannel"),
  /** The app sends nothing for {@link #DELAY} after connecting. */
  DELAY_AFTER_CONNECT("DelayAfterConnect");

  public static final Duration DELAY = Duration.ofSeconds(1);

  private final String vendorName;

  Quirk(String vendorName) {
    this.vendorName = vendorName;
  }

  public String vendorName() {
    return vendorName;
  }

  /** Whether the app drops this text, which is not valid JSON, without complaint. */
  public boolean excuses(String text) {
    return this == DIRTY_CHANNEL
        || this == (text.stripLeading().startsWith("{") ? IGNORE_BAD_JSON : IGNORE_NON_JSON);
  }
}
