package io.github.crowdcheck.suite.settings;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The user's expression for a log line that shows an effect. */
public final class AppliedPattern {
  /** Enough for a leading {@code .*}, which is quadratic, on a line of some thousand characters. */
  private static final int MAX_STEPS = 20_000_000;

  /**
   * What a line says.
   *
   * @param id the request's id, or an empty string
   */
  public record Match(String code, String id) {}

  private final Pattern pattern;
  private final boolean hasId;

  AppliedPattern(OptionValue value) {
    try {
      // Python and Go spell a named group with a P.
      pattern = Pattern.compile(value.nonBlank().replaceAll("\\(\\?P<(code|id)>", "(?<$1>"));
    } catch (PatternSyntaxException e) {
      throw value.wrong(
          "is not a regular expression: "
              + e.getDescription()
              + (e.getIndex() < 0 ? "." : " near character " + (e.getIndex() + 1) + "."));
    }
    if (!hasGroup("code")) {
      throw value.wrong(
          "has no group called code. Put one around the effect's code, as in \"Applied"
              + " (?<code>\\w+)\".");
    }
    hasId = hasGroup("id");
  }

  public String text() {
    return pattern.pattern();
  }

  /**
   * Searches a line.
   *
   * @throws TimeoutException if the expression backtracks too much on it
   */
  public Optional<Match> find(String line) throws TimeoutException {
    Matcher matcher = pattern.matcher(new Metered(line));
    try {
      return matcher.find() && !group(matcher, "code").isEmpty()
          ? Optional.of(new Match(group(matcher, "code"), hasId ? group(matcher, "id") : ""))
          : Optional.empty();
    } catch (OutOfSteps | StackOverflowError e) {
      throw new TimeoutException();
    }
  }

  private static String group(Matcher matcher, String name) {
    return Objects.requireNonNullElse(matcher.group(name), "").strip();
  }

  /** Java 17 shows a pattern's groups only after a match, so an empty alternative is added. */
  private boolean hasGroup(String name) {
    Matcher matcher = Pattern.compile("|" + pattern.pattern()).matcher("");
    try {
      return matcher.find() && matcher.start(name) < 0;
    } catch (IllegalArgumentException absent) {
      return false;
    }
  }

  private static final class OutOfSteps extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** A match cannot be interrupted, so this text throws when it has been read too often. */
  private static final class Metered implements CharSequence {
    private final String text;
    private int steps;

    Metered(String text) {
      this.text = text;
    }

    @Override
    public char charAt(int index) {
      if (++steps > MAX_STEPS) {
        throw new OutOfSteps();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.substring(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
