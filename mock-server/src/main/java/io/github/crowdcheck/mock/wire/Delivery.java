package io.github.crowdcheck.mock.wire;

import java.time.Duration;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** How the bytes of one send reach the mod. Messages sent together share their writes. */
public final class Delivery {
  private static final Delivery WHOLE = new Delivery(length -> List.of(), Duration.ZERO, List.of());

  private final IntFunction<List<Integer>> cuts;
  private final Duration gap;
  private final List<Integer> fragmentCuts;

  private Delivery(IntFunction<List<Integer>> cuts, Duration gap, List<Integer> fragmentCuts) {
    this.cuts = cuts;
    this.gap = gap;
    this.fragmentCuts = fragmentCuts;
  }

  /** Delivers everything in one write, which coalesces the messages. */
  public static Delivery whole() {
    return WHOLE;
  }

  /** Cuts the bytes into writes at the offsets. A negative offset counts from the end. */
  public static Delivery splitAt(Duration gap, Integer... offsets) {
    List<Integer> cuts = List.of(offsets);
    return new Delivery(length -> cuts, gap, List.of());
  }

  /** Writes one byte at a time. */
  public static Delivery drip(Duration gap) {
    return new Delivery(length -> IntStream.range(1, length).boxed().toList(), gap, List.of());
  }

  /** Cuts each message into WebSocket frames at the offsets of its payload. */
  public static Delivery fragmentedAt(Integer... offsets) {
    return new Delivery(length -> List.of(), Duration.ZERO, List.of(offsets));
  }

  Duration gap() {
    return gap;
  }

  boolean fragments() {
    return !fragmentCuts.isEmpty();
  }

  /** Returns the end offset of each write. */
  List<Integer> writeEnds(int length) {
    return ends(cuts.apply(length), length);
  }

  /** Returns the end offset of each frame of a payload. */
  List<Integer> frameEnds(int length) {
    return ends(fragmentCuts, length);
  }

  private static List<Integer> ends(List<Integer> cuts, int length) {
    NavigableSet<Integer> ends = new TreeSet<>();
    for (int cut : cuts) {
      int offset = cut < 0 ? length + cut : cut;
      if (offset > 0 && offset < length) {
        ends.add(offset);
      }
    }
    ends.add(length);
    return List.copyOf(ends);
  }
}
