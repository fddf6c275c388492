package io.github.crowdcheck.mock.simpletcp.message;

/** The {@code type} of a message from a mod. */
public enum ResponseType implements WireEnum {
  EFFECT_REQUEST(0),
  EFFECT_STATUS(1),
  GENERIC_EVENT(16),
  /** Declared by the vendor, but rejected by its parser. */
  LOAD_EVENT(24),
  /** Declared by the vendor, but rejected by its parser. */
  SAVE_EVENT(25),
  DATA_RESPONSE(32),
  RPC_REQUEST(208),
  LOGIN(240),
  LOGIN_SUCCESS(241),
  VERSION(252),
  GAME_UPDATE(253),
  DISCONNECT(254),
  KEEP_ALIVE(255);

  private final int code;

  ResponseType(int code) {
    this.code = code;
  }

  @Override
  public int code() {
    return code;
  }
}
