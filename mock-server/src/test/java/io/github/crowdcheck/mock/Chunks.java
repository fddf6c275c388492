package io.github.crowdcheck.mock;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Random bytes, and random ways to cut them. */
public final class Chunks {
  private Chunks() {}

  public static byte[] bytes(Random random, int most) {
    byte[] bytes = new byte[random.nextInt(most + 1)];
    random.nextBytes(bytes);
    return bytes;
  }

  /** Returns well-formed text with control characters, and characters of every length in UTF-8. */
  public static String text(Random random, int most) {
    int[] bounds = {0x80, 0x80, 0x800, Character.MAX_CODE_POINT + 1};
    return IntStream.generate(() -> random.nextInt(bounds[random.nextInt(bounds.length)]))
        .filter(point -> Character.getType(point) != Character.SURROGATE)
        .limit(random.nextInt(most + 1))
        .mapToObj(Character::toString)
        .collect(joining());
  }

  /** Returns one or more pieces, some of them empty, from single bytes up to the whole. */
  public static List<byte[]> cut(Random random, byte[] whole) {
    int longest = Math.max(1 << random.nextInt(16), whole.length / 200);
    List<byte[]> pieces = new ArrayList<>();
    int start = 0;
    do {
      int end = Math.min(whole.length, start + random.nextInt(longest + 1));
      pieces.add(Arrays.copyOfRange(whole, start, end));
      start = end;
    } while (start < whole.length);
    return pieces;
  }
}
