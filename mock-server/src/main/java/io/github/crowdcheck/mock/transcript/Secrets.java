package io.github.crowdcheck.mock.transcript;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Passwords, digests and tokens to hide. Masking keeps lengths, so byte offsets stay true. */
public final class Secrets {
  /** A secret this long cannot occur by chance, so its beginning is hidden wherever it stands. */
  private static final int DISTINCTIVE = 12;

  /** Below this length a secret is hidden only where it is a whole quoted string. */
  private static final int SHORT = 4;

  /** How far a pattern is followed from one piece of a stream into the next. */
  private static final int LONGEST_MATCH = 8192;

  private final List<String> secrets = new CopyOnWriteArrayList<>();

  private final List<Pattern> patterns = new CopyOnWriteArrayList<>();

  /** Hides whatever the pattern's first group matches, for secrets known only by their shape. */
  public void add(Pattern pattern) {
    patterns.add(pattern);
  }

  /** Hides the secret from now on: as it is, as JSON escapes it, and as UTF-8 bytes. */
  public void add(String secret) {
    String quoted = TextNode.valueOf(secret).toString();
    Stream.of(secret, quoted.substring(1, quoted.length() - 1))
        .flatMap(form -> Stream.of(form, new String(form.getBytes(UTF_8), ISO_8859_1)))
        .filter(form -> !form.isEmpty() && !secrets.contains(form))
        .forEach(secrets::add);
  }

  public String mask(String text) {
    return mask(text, false);
  }

  /**
   * Masks a piece of a stream.
   *
   * @param more whether the text may go on, so that its end could be the beginning of a secret
   */
  String mask(String text, boolean more) {
    if (isEmpty()) {
      return text;
    }
    char[] masked = text.toCharArray();
    for (Pattern pattern : patterns) {
      pattern
          .matcher(text)
          .results()
          .forEach(match -> Arrays.fill(masked, match.start(1), match.end(1), '*'));
    }
    for (String secret : secrets) {
      char lower = Character.toLowerCase(secret.charAt(0));
      char upper = Character.toUpperCase(secret.charAt(0));
      for (int at = 0; at < text.length(); at++) {
        char first = text.charAt(at);
        int length =
            first == lower || first == upper || first == secret.charAt(0)
                ? commonLength(text, at, secret)
                : 0;
        if (length > 0 && reveals(text, at, length, secret, more)) {
          Arrays.fill(masked, at, at + length, '*');
        }
      }
    }
    return new String(masked);
  }

  boolean isEmpty() {
    return secrets.isEmpty() && patterns.isEmpty();
  }

  int longest() {
    return Math.max(
        patterns.isEmpty() ? 0 : LONGEST_MATCH,
        secrets.stream().mapToInt(String::length).max().orElse(0));
  }

  private static int commonLength(String text, int at, String secret) {
    boolean anyCase = secret.length() >= 2 * DISTINCTIVE;
    int length = 0;
    while (length < secret.length()
        && text.regionMatches(anyCase, at + length, secret, length, 1)) {
      length++;
    }
    return length;
  }

  private static boolean reveals(String text, int at, int length, String secret, boolean more) {
    int end = at + length;
    if (length >= DISTINCTIVE) {
      return true;
    }
    if (length < secret.length()) {
      return more && end == text.length() && length >= SHORT;
    }
    char before = at == 0 ? ' ' : text.charAt(at - 1);
    char after = end == text.length() ? ' ' : text.charAt(end);
    if (before == '"' && text.startsWith("\":", end)) {
      return false; // A JSON key that happens to equal the password.
    }
    return length < SHORT
        ? before == '"' && after == '"'
        : !Character.isLetterOrDigit(before) && !Character.isLetterOrDigit(after);
  }
}
