package io.github.crowdcheck.suite.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The side channels that the user has named, and how to pause the game through one. */
public record ChannelOptions(OptionValues values) {
  public static final Pattern URL = Pattern.compile("wss?://[\\w.\\[\\]:-]+(/[\\w./?=&%-]*)?");

  private static final Pattern DEFINITION =
      Pattern.compile("[\\w-]+=((host|relay):([1-5]?\\d{1,4}|6[0-4]\\d{3})|" + URL + ")");

  /** Returns each channel's address by its name. The first channel controls the game. */
  public Map<String, String> all() {
    Map<String, String> channels = new LinkedHashMap<>();
    for (String definition : values.list(Option.CHANNEL, String.class)) {
      String[] parts = definition.strip().split("=", 2);
      channels.put(parts[0], parts[1]);
    }
    return channels;
  }

  /** Returns the messages that pause or resume the game, in order. */
  public List<String> messages(boolean pause) {
    return values.list(pause ? Option.PAUSE_MESSAGE : Option.RESUME_MESSAGE, String.class);
  }

  static void checkDefinition(OptionValue value, List<String> definition) {
    if (!DEFINITION.matcher(definition.get(0).strip()).matches()) {
      throw value.wrong("is not like pad=ws://127.0.0.1:4263, map=host:8765 or map=relay:8765.");
    }
  }
}
