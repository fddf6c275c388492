package io.github.crowdcheck.suite.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Suggests what the user meant. */
public final class Spelling {
  private Spelling() {}

  /**
   * Returns {@code " Did you mean X?"} if a valid word is close, and an empty string if none is.
   */
  public static String hint(String word, Collection<String> valid) {
    return hint(word, valid, text -> text.toLowerCase(Locale.ROOT));
  }

  /** Returns the valid word that differs by one typo, or by two if it is long. */
  public static Optional<String> near(String word, Collection<String> valid) {
    ToIntFunction<String> typos =
        candidate ->
            new DamerauLevenshteinDistance()
                .apply(word.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
    return valid.stream()
        .min(Comparator.comparingInt(typos))
        .filter(nearest -> typos.applyAsInt(nearest) <= (nearest.length() < 7 ? 1 : 2));
  }

  /** Returns a hint, after passing each text through {@code normalize}. */
  public static String hint(
      String word, Collection<String> valid, UnaryOperator<String> normalize) {
    String wanted = normalize.apply(word);
    ToIntFunction<String> distance =
        candidate ->
            LevenshteinDistance.getDefaultInstance().apply(wanted, normalize.apply(candidate));
    return valid.stream()
        .min(Comparator.comparingInt(distance))
        .filter(
            nearest ->
                distance.applyAsInt(nearest) <= Math.max(2, normalize.apply(nearest).length() / 2))
        .map(nearest -> " Did you mean " + nearest + "?")
        .orElse("");
  }
}
