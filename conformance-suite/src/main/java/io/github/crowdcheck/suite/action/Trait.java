package io.github.crowdcheck.suite.action;

import java.util.Comparator;

/**
 * One thing about an action that a mod could fail on.
 *
 * @param detail the key, character, size or type, or an empty string
 */
public record Trait(Kind kind, String detail) implements Comparable<Trait> {
  private static final Comparator<Trait> ORDER =
      Comparator.comparing(Trait::kind)
          .thenComparingInt(trait -> trait.detail().length())
          .thenComparing(Trait::detail);

  /** The kinds, ordered by how often mods fail on them. */
  public enum Kind {
    EMPTY,
    NOT_JSON,
    PING,
    TOGETHER,
    SPLIT,
    FRAGMENTS,
    CUT,
    NO_CODE,
    OVER,
    NESTED_ID,
    KEY,
    NESTED,
    CHARACTER,
    NON_ASCII,
    NO_KEY,
    NOT_AN_EFFECT,
    TYPE,
    LARGE_ID,
    EARLIER_ID,
    ID_JUMP,
    UNKNOWN_CODE,
    WHITESPACE,
    KEY_ORDER,
    VALUE,

    BURST,
    WHILE_PAUSED,
    WHILE_RUNNING,
    CODE,
    PAUSE,
    CANCEL,
    /** This kind and those after it are things that happen to the connection, not messages. */
    DROP,
    RESET,
    MID_REQUEST,
    OUTAGE,
    SERVICE_FAULT;

    public Trait trait() {
      return of("");
    }

    public Trait of(Object detail) {
      return new Trait(this, detail.toString());
    }

    public boolean concernsTheConnection() {
      return compareTo(DROP) >= 0;
    }
  }

  /** Whether both are the same, or are characters of the same sort in any text. */
  public boolean isAlike(Trait other) {
    return equals(other)
        || (kind == other.kind && (kind == Kind.CHARACTER || kind == Kind.NON_ASCII));
  }

  /** The likelier comes first, and of two sizes the smaller. */
  @Override
  public int compareTo(Trait other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    return kind + ":" + detail;
  }
}
