package io.github.crowdcheck.suite.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Suggests what the user meant. */
public final class Spelling {
  private Spelling() {}

  /**
   * Returns {@code " Did you mean X?"} if a valid word is close, and an empty string if none is.
   */
  public static String hint(String word, Collection<String> valid) {
    String wanted = word.toLowerCase(Locale.ROOT);
    ToIntFunction<String> distance =
        candidate ->
            LevenshteinDistance.getDefaultInstance()
                .apply(wanted, candidate.toLowerCase(Locale.ROOT));
    return valid.stream()
        .min(Comparator.comparingInt(distance))
        .filter(nearest -> distance.applyAsInt(nearest) <= Math.max(2, nearest.length() / 2))
        .map(nearest -> " Did you mean " + nearest + "?")
        .orElse("");
  }
}
