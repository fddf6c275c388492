package io.github.crowdcheck.suite.settings;

import io.github.crowdcheck.suite.text.UsageException;
import io.github.crowdcheck.suite.text.Visible;
import java.net.URL;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The side channels that the user has named, and how to pause the game through one. */
public final class ChannelOptions {
  public static final Pattern URL = Pattern.compile("wss?://[\\w.\\[\\]:-]+(/[\\w./?=&%-]*)?");

  private static final Pattern DEFINITION =
      Pattern.compile("([\\w-]+)=((?:host|relay):(?:[1-5]?\\d{1,4}|6[0-4]\\d{3})|" + URL + ")");

  private final Settings settings;

  ChannelOptions(Settings settings) {
    this.settings = settings;
  }

  /** Returns, by name, where each channel is. The first is the one that controls the game. */
  public Map<String, String> all() {
    Map<String, String> channels = new LinkedHashMap<>();
    settings
        .get(Option.CHANNEL)
        .ifPresent(
            value ->
                value
                    .texts()
                    .forEach(
                        text -> {
                          Matcher parts = DEFINITION.matcher(text.strip());
                          if (!parts.matches()) {
                            throw new UsageException(
                                value.origin()
                                    + ": \""
                                    + Visible.line(text)
                                    + "\" is not like pad=ws://127.0.0.1:4263, map=host:8765 or"
                                    + " map=relay:8765.");
                          }
                          channels.put(parts.group(1), parts.group(2));
                        }));
    return channels;
  }

  /** Returns the messages that pause or resume the game, in order. */
  public List<String> messages(boolean pause) {
    return settings
        .get(pause ? Option.PAUSE_MESSAGE : Option.RESUME_MESSAGE)
        .map(OptionValue::texts)
        .orElse(List.of());
  }

  void check() {
    if ((all().isEmpty() || messages(true).isEmpty() || messages(false).isEmpty())
        && settings.gameControl() == GameControlMode.WEBSOCKET) {
      throw new UsageException(
          "--game-control websocket needs a --channel, a --pause-message and a --resume-message.");
    }
  }
}
