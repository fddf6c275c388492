package io.github.crowdcheck.suite.action;

import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Messages that a transcript shows were written together, and the places where they were cut. */
final class WireBurst {
  final List<ByteRun> messages = new ArrayList<>();
  private final List<Integer> writeEnds = new ArrayList<>();
  private final List<Integer> frameEnds = new ArrayList<>();
  private @Nullable Duration first;
  private Duration last = Duration.ZERO;
  private boolean unfinished;

  /** Whether the entry is something that the app wrote. */
  static boolean isWrite(Entry entry, boolean webSocket) {
    return entry.note("write").isPresent()
        || (entry.event() instanceof Event.Bytes bytes
            && bytes.direction() == Direction.TO_MOD
            && !webSocket)
        || (entry.event() instanceof Event.Frame frame
            && frame.direction() == Direction.TO_MOD
            && !frame.opcode().matches("p[io]ng|close"))
        || (entry.event() instanceof Event.Message message
            && message.direction() == Direction.TO_MOD);
  }

  /** Whether a write at this time belongs to the burst. */
  boolean takes(Entry entry) {
    return unfinished || entry.time().equals(last);
  }

  void add(Entry entry) {
    first = first == null ? entry.time() : first;
    last = entry.time();
    if (entry.event() instanceof Event.Message message) {
      messages.add(message.data());
      // A TCP write may go on into the next message.
      unfinished &=
          !writeEnds.isEmpty()
              && writeEnds.get(writeEnds.size() - 1)
                  > messages.stream().mapToInt(whole -> whole.length() + 1).sum()
                      + frameEnds.size() * 14;
    } else if (entry.event() instanceof Event.Frame frame) {
      unfinished = true;
      extend(frameEnds, messages.isEmpty() ? frame.data().length() : 0);
    } else {
      unfinished = true;
      extend(
          writeEnds,
          entry.event() instanceof Event.Bytes bytes
              ? bytes.data().length()
              : (int) entry.note("write").orElseThrow().number("bytes"));
    }
  }

  /** A cut near the end is counted from there, so that it stays in place if a new id is longer. */
  Cuts cuts(boolean webSocket) {
    if (webSocket && frameEnds.stream().distinct().count() > 1) {
      return new Cuts(Cuts.Place.FRAMES, frameEnds.subList(0, frameEnds.size() - 1), Duration.ZERO);
    }
    if (writeEnds.size() < 2 || first == null) {
      return Cuts.NONE;
    }
    int total = writeEnds.get(writeEnds.size() - 1);
    return new Cuts(
        Cuts.Place.OFFSETS,
        writeEnds.stream()
            .filter(end -> end < total)
            .map(end -> total - end <= 2 ? end - total : end)
            .toList(),
        last.minus(first).dividedBy(writeEnds.size() - 1L));
  }

  private static void extend(List<Integer> ends, int length) {
    ends.add((ends.isEmpty() ? 0 : ends.get(ends.size() - 1)) + length);
  }
}
