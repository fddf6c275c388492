package io.github.crowdcheck.mock.transcript;

import java.util.Locale;

/** The kinds of connection event. */
public enum Change {
  /** The app is listening, or has begun to dial. */
  APP_PRESENT,
  /** The app has stopped listening or dialling. */
  APP_ABSENT,
  /** Messages can flow: TCP is connected, or the WebSocket handshake is done. */
  OPENED,
  CLOSED_BY_MOD,
  RESET_BY_MOD,
  CLOSED_BY_APP,
  RESET_BY_APP,
  /** The socket ended before a WebSocket handshake was completed. */
  HANDSHAKE_FAILED,
  /** The mod broke the WebSocket protocol, which ends the connection. */
  PROTOCOL_ERROR,
  /** A message passed the size limit, which ends the connection. */
  OVERSIZE,
  /** The mod sent far more than it was asked for, which ends the connection. */
  FLOODED,
  /** The mod had too many connections open, so this one was closed at once. */
  TURNED_AWAY,
  /** The mod stopped reading and a write could not finish, which ends the connection. */
  STALLED;

  /** Whether the connection is gone after this change. */
  public boolean ends() {
    return this != APP_PRESENT && this != APP_ABSENT && this != OPENED;
  }

  public boolean endedByApp() {
    return this == CLOSED_BY_APP || this == RESET_BY_APP;
  }

  /** Returns the name used in transcript files, such as {@code closed-by-mod}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
