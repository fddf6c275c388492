package io.github.crowdcheck.mock.cloud.state;

import static java.util.stream.Collectors.joining;

import java.security.SecureRandom;
import java.util.Locale;

/** Makes ids in the service's alphabet, Crockford's base 32. */
public final class Ids {
  private static final String DIGITS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
  private static final SecureRandom RANDOM = new SecureRandom();

  private Ids() {}

  /** Returns a prefix followed by what looks like a lower-case ULID. */
  public static String next(String prefix) {
    return prefix + "-01" + random(24).toLowerCase(Locale.ROOT);
  }

  static String random(int length) {
    return RANDOM
        .ints(length, 0, DIGITS.length())
        .mapToObj(digit -> encode(digit, 1))
        .collect(joining());
  }

  /** Writes the number's lowest digits. */
  static String encode(long number, int length) {
    char[] text = new char[length];
    for (int at = 0; at < length; at++) {
      text[length - 1 - at] = DIGITS.charAt((int) (number >>> (5 * at)) & 31);
    }
    return new String(text);
  }

  static long decode(String text) {
    return text.toUpperCase(Locale.ROOT)
        .chars()
        .asLongStream()
        .reduce(0, (sum, digit) -> sum * 32 + DIGITS.indexOf((int) digit));
  }
}
