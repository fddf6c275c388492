package io.github.crowdcheck.suite.action;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.wire.Delivery;
import java.time.Duration;
import java.util.List;

/**
 * How the bytes of a send are cut into writes, or into WebSocket frames.
 *
 * @param offsets for {@link Place#OFFSETS} and {@link Place#FRAMES}; a negative one counts from the
 *     end
 * @param gap the time between two writes
 */
public record Cuts(Place place, List<Integer> offsets, Duration gap) {
  /** A name whose every character takes several bytes. */
  public static final String WIDE_NAME = "ゆうき🎮";

  public static final Cuts NONE = at(Place.NOWHERE);

  /** Where the cuts are. A named place is in the last message, so it does not depend on the ids. */
  public enum Place {
    NOWHERE("in a single write"),
    BETWEEN_MESSAGES("in separate writes"),
    FIRST_BYTE("after its first byte"),
    MIDDLE("in the middle"),
    LAST_BYTE("before its last byte"),
    CHARACTER("inside a character"),
    EVERY_BYTE("at every byte"),
    OFFSETS("at fixed offsets"),
    /** Into WebSocket frames. Without offsets, one cut is inside a character. */
    FRAMES("into frames");

    private final String phrase;

    Place(String phrase) {
      this.phrase = phrase;
    }

    /** Returns the words for it in steps and messages. */
    public String phrase() {
      return phrase;
    }
  }

  public Cuts {
    offsets = List.copyOf(offsets);
  }

  /** The gap is long enough for a game at a few frames a second to read the first part alone. */
  public static Cuts at(Place place) {
    return new Cuts(place, List.of(), Duration.ofMillis(place == Place.EVERY_BYTE ? 2 : 250));
  }

  /** Whether a message arrives in more than one write. */
  public boolean splitsAMessage() {
    return place != Place.NOWHERE && place != Place.BETWEEN_MESSAGES && place != Place.FRAMES;
  }

  /**
   * Returns the cuts as the mock takes them.
   *
   * @param terminator how many bytes follow a message on the wire
   */
  public Delivery delivery(ByteRun last, int terminator) {
    // Counting from the end leaves out the earlier messages and a WebSocket frame's header.
    int end = last.length() + terminator;
    Integer[] given = offsets.toArray(Integer[]::new);
    return switch (place) {
      case NOWHERE, BETWEEN_MESSAGES -> Delivery.whole();
      case FIRST_BYTE -> Delivery.splitAt(gap, 1);
      case MIDDLE -> Delivery.splitAt(gap, last.length() / 2 - end);
      case LAST_BYTE -> Delivery.splitAt(gap, -1);
      case CHARACTER -> Delivery.splitAt(gap, insideWideName(last) - end);
      case EVERY_BYTE -> Delivery.drip(gap);
      case OFFSETS -> Delivery.splitAt(gap, given);
      case FRAMES ->
          given.length > 0
              ? Delivery.fragmentedAt(given)
              : Delivery.fragmentedAt(5, insideWideName(last));
    };
  }

  /**
   * Returns the offset after the first byte of {@link #WIDE_NAME}, or the middle if the message
   * lacks that name.
   */
  public static int insideWideName(ByteRun message) {
    int name = message.text(ISO_8859_1).indexOf(ByteRun.of(WIDE_NAME, UTF_8).text(ISO_8859_1));
    return name < 0 ? message.length() / 2 : name + 1;
  }
}
