package io.github.crowdcheck.suite.text;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as people write and read them. */
public final class Durations {
  private static final Pattern FORM = Pattern.compile("(?i)(\\d{1,6}(?:\\.\\d{1,3})?)\\s*(ms|s|m)");

  private Durations() {}

  /** Parses {@code 500ms}, {@code 1.5s} or {@code 2m}. */
  public static Optional<Duration> parse(String text) {
    Matcher match = FORM.matcher(text.strip());
    if (!match.matches()) {
      return Optional.empty();
    }
    long unit =
        switch (match.group(2).toLowerCase(Locale.ROOT)) {
          case "ms" -> 1;
          case "s" -> 1000;
          default -> 60_000;
        };
    return Optional.of(Duration.ofMillis(Math.round(Double.parseDouble(match.group(1)) * unit)));
  }

  /** Formats to a tenth of a second, as in {@code 5.0 s}. */
  public static String seconds(Duration duration) {
    return String.format(Locale.ROOT, "%.1f s", duration.toMillis() / 1000.0);
  }

  public static Duration min(Duration a, Duration b) {
    return a.compareTo(b) <= 0 ? a : b;
  }

  public static Duration max(Duration a, Duration b) {
    return a.compareTo(b) >= 0 ? a : b;
  }

  public static boolean exceeds(Duration a, Duration b) {
    return a.compareTo(b) > 0;
  }
}
