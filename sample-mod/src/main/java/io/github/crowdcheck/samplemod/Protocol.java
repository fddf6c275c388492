package io.github.crowdcheck.samplemod;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;

/** The SimpleTCP numbers that this mod uses. */
public final class Protocol {
  // Types of request, from the app.
  public static final int TEST = 0;
  public static final int START = 1;
  public static final int STOP = 2;

  // Types of response, from the mod.
  public static final int EFFECT_RESPONSE = 0;
  public static final int MENU_UPDATE = 1;
  public static final int LOGIN_SUCCESS = 241;
  public static final int DISCONNECT = 254;

  // Types used in both directions.
  public static final int DATA = 32;
  public static final int LOGIN = 240;
  public static final int VERSION = 252;
  public static final int GAME_UPDATE = 253;
  public static final int KEEP_ALIVE = 255;

  // Statuses.
  public static final int SUCCESS = 0;
  public static final int FAILURE = 1;
  public static final int UNAVAILABLE = 2;
  public static final int RETRY = 3;
  public static final int PAUSED = 6;
  public static final int RESUMED = 7;
  public static final int FINISHED = 8;
  public static final int SELECTABLE = 130;
  public static final int NOT_SELECTABLE = 131;
  public static final int NOT_READY = 255;

  private Protocol() {}

  /** Begins a message. Ids are unsigned 32-bit numbers, too large for an int. */
  public static JsonObject message(long id, int type) {
    JsonObject message = new JsonObject();
    message.addProperty("id", id);
    message.addProperty("type", type);
    return message;
  }

  public static JsonObject answer(long id, int status) {
    JsonObject answer = message(id, EFFECT_RESPONSE);
    answer.addProperty("status", status);
    return answer;
  }

  public static JsonObject answer(long id, int status, String text) {
    JsonObject answer = answer(id, status);
    answer.addProperty("message", text);
    return answer;
  }

  /** Returns a string member. Any key may be absent. */
  public static String text(JsonObject message, String key, String fallback) {
    return message.get(key) instanceof JsonPrimitive value ? value.getAsString() : fallback;
  }

  /** Returns a number member. Any key may be absent. */
  public static long number(JsonObject message, String key, long fallback) {
    return message.get(key) instanceof JsonPrimitive value && value.isNumber()
        ? value.getAsLong()
        : fallback;
  }
}
