package io.github.crowdcheck.suite.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the secrets that a user has written into a command, by the names in front of them. */
final class CommandSecrets {
  private static final String NAME =
      "[\\w.-]{0,60}(?:pass(?:word|wd|phrase)?|pwd|secret|token|credentials?|auth|key)";
  private static final String VALUE = "(?:\"([^\"]+)\"|'([^']+)'|([^\\s\"'&;-][^\\s\"'&;]*))";
  private static final Pattern IN_TEXT =
      Pattern.compile(
          "(?i)(?:\\b"
              + NAME
              + "=|(?<!\\S)--?"
              + NAME
              + "\\s+|\\b(?:Bearer|cc-auth-token) )"
              + VALUE
              + "|://[^/:@\\s]+:([^/@\\s]+)@");
  private static final Pattern WHOLE_WORD = Pattern.compile("(?is)[-/]" + NAME + "[=:](\\S.*)");
  private static final Pattern FLAG = Pattern.compile("(?i)[-/]" + NAME);

  /** A shorter value is probably a switch or a key's name. Masking it would hide ordinary words. */
  private static final int SHORTEST = 6;

  private CommandSecrets() {}

  /** Returns the secrets in a command's words. A word may itself be a line for a shell. */
  static List<String> in(List<String> words) {
    List<String> found = new ArrayList<>();
    for (int at = 0; at < words.size(); at++) {
      String word = words.get(at);
      Matcher whole = WHOLE_WORD.matcher(word);
      if (whole.matches()) {
        found.add(whole.group(1));
      } else if (at > 0 && FLAG.matcher(words.get(at - 1)).matches() && !word.startsWith("-")) {
        found.add(word);
      }
      IN_TEXT
          .matcher(word)
          .results()
          .flatMap(match -> IntStream.rangeClosed(1, match.groupCount()).mapToObj(match::group))
          .filter(Objects::nonNull)
          .forEach(found::add);
    }
    return found.stream().filter(secret -> secret.length() >= SHORTEST).distinct().toList();
  }
}
