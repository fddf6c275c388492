package io.github.crowdcheck.mock.simpletcp.message;

/** The {@code state} of a game update. Only {@link #IN_LEVEL} lets effects be bought. */
public enum GameState implements WireEnum {
  IN_LEVEL(1),
  UNKNOWN(0),
  ERROR(-1),
  UNMODDED(-2),
  BAD_GAME_SETTINGS(-3),
  WRONG_VERSION(-4),
  NOT_FOCUSED(-5),
  LOADING(-6),
  PAUSED(-7),
  WRONG_MODE(-8),
  SAFE_AREA(-9),
  UNTIMED_AREA(-10),
  CUTSCENE(-11),
  BAD_PLAYER_STATE(-12),
  MENU(-13),
  MAP(-14),
  IN_COMBAT(-15),
  NOT_IN_COMBAT(-16),
  TITLE_SCREEN(-17),
  CREDITS(-18),
  STARTING_AREA(-19),
  DIALOGUE(-20),
  INPUT_LOCKED(-21),
  PIPELINE_BUSY(-128),
  NOT_READY(Integer.MIN_VALUE);

  private final int code;

  GameState(int code) {
    this.code = code;
  }

  @Override
  public int code() {
    return code;
  }
}
