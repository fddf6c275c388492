package io.github.crowdcheck.suite.diagnosis;

import io.github.crowdcheck.suite.result.Trigger;
import io.github.crowdcheck.suite.rules.Remedy;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The ids of the causes that an input triggers, each with the example code that fixes it. */
public enum TriggerKind {
  FRAMING("one-read-one-message", Remedy.READING),
  ONE_AT_A_TIME("one-message-at-a-time", null),
  PARTIAL_FRAMES("partial-frames", null),
  CUT_MESSAGE("cut-message", Remedy.READING),
  UNGUARDED_SENDS("unguarded-sends", Remedy.SENDING),
  BURST("burst", null),
  EMPTY_MESSAGE("empty-message", Remedy.READING),
  NOT_JSON("not-json", Remedy.PARSING),
  PING_FRAME("ping-frame", null),
  MESSAGE_OVER("message-over-", "\\d+", Remedy.READING),
  NEEDS_CODE("needs-code", Remedy.TYPES),
  NEEDS("needs-", ".+", Remedy.PARSING),
  KEY("key-", ".+", Remedy.PARSING),
  VALUE_OF("value-of-", ".+", Remedy.PARSING),
  NESTED_KEYS("nested-keys", Remedy.PARSING),
  PUNCTUATION_IN_TEXT("punctuation-in-text", Remedy.PARSING),
  TEXT_BEYOND_ASCII("text-beyond-ascii", Remedy.READING),
  JSON_LAYOUT("json-layout", Remedy.PARSING),
  EVERY_MESSAGE_AN_EFFECT("every-message-an-effect", Remedy.TYPES),
  TYPE("type-", "\\d+|unknown", Remedy.TYPES),
  LARGE_ID("large-id", Remedy.PARSING),
  ID_ORDER("id-order", null),
  UNKNOWN_CODE("unknown-code", Remedy.STARTING),
  EFFECT("effect-", ".+", null),
  PURCHASE_IN_PAUSE("purchase-in-pause", Remedy.STARTING),
  PURCHASE_WHILE_RUNNING("purchase-while-running", Remedy.STARTING),
  PAUSE("game-paused", null),
  CANCEL("purchase-cancelled", null),
  REQUEST_COUNT("too-many-requests", null),
  UNKNOWN(Trigger.UNKNOWN, null),
  RECONNECT("reconnect", Remedy.CONNECTING),
  HALF_MESSAGE("half-message-kept", Remedy.CONNECTING),
  FAILING_CALL("failing-call", null);

  private final String id;
  private final String detailPattern;
  private final @Nullable Remedy remedy;

  TriggerKind(String id, @Nullable Remedy remedy) {
    this(id, "", remedy);
  }

  TriggerKind(String id, String detailPattern, @Nullable Remedy remedy) {
    this.id = id;
    this.detailPattern = detailPattern;
    this.remedy = remedy;
  }

  /** Looks up a cause's id that a user typed, such as {@code key-duration}. */
  public static Optional<TriggerKind> of(String typed) {
    return Arrays.stream(values())
        .filter(kind -> typed.matches(kind.id + "(" + kind.detailPattern + ")"))
        .findFirst();
  }

  /** Returns the cause's id, or the start of it if a detail such as a key's name follows. */
  String id() {
    return id;
  }

  /** Returns the kind whose fix cures this one too. A buffer joins reads of any number and size. */
  Optional<TriggerKind> curedBy() {
    return EnumSet.of(FRAMING, CUT_MESSAGE, MESSAGE_OVER, EMPTY_MESSAGE, BURST).contains(this)
        ? Optional.of(FRAMING)
        : Optional.empty();
  }

  public Optional<Remedy> remedy() {
    return Optional.ofNullable(remedy);
  }
}
