package io.github.crowdcheck.mock.simpletcp.message;

/** The {@code type} of a message from the app. */
public enum RequestType implements WireEnum {
  TEST(0),
  START(1),
  STOP(2),
  GENERIC_EVENT(16),
  DATA_REQUEST(32),
  RPC_RESPONSE(208),
  PLAYER_INFO(224),
  LOGIN(240),
  VERSION(252),
  GAME_UPDATE(253),
  KEEP_ALIVE(255);

  private final int code;

  RequestType(int code) {
    this.code = code;
  }

  @Override
  public int code() {
    return code;
  }

  public boolean isEffect() {
    return this == TEST || this == START || this == STOP;
  }
}
