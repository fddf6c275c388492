package io.github.crowdcheck.suite.bench;

import io.github.crowdcheck.mock.simpletcp.Mode;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.settings.GameControlMode;
import io.github.crowdcheck.suite.settings.Settings;
import java.util.Optional;
import java.util.stream.Stream;

/** What a scenario's tags say it needs, and why it is skipped without. */
public final class Needs {
  public static final String INSTANT_EFFECT =
      "No instant effect was chosen. Name a harmless one with --instant-effect.";
  public static final String TIMED_EFFECT =
      "No timed effect was chosen. Name a harmless one with --timed-effect.";
  public static final String GAME_CONTROL =
      "The game cannot be paused. Choose --game-control prompt, stdin or command.";
  public static final String PASSWORD =
      "There is no login. If the mod has a password, give --password.";
  public static final String NO_PASSWORD = "Applies only to a mod without a password.";
  public static final String TCP = "Applies only to the TCP connectors; see --connector.";
  public static final String WEBSOCKET =
      "Applies only to the WebSocket connectors; see --connector.";
  public static final String LISTENING = "Applies only to a mod that listens; see --connector.";

  private Needs() {}

  /** Returns why the scenario does not apply under the settings, if it does not. */
  static Optional<String> missing(Scenario scenario, Settings settings) {
    Mode mode = settings.connector();
    return scenario.tags().stream()
        .flatMap(
            tag ->
                Stream.ofNullable(
                    switch (tag) {
                      case "@tcp" -> mode.webSocket() ? TCP : null;
                      case "@websocket" -> mode.webSocket() ? null : WEBSOCKET;
                      case "@mod-listens" -> mode.appListens() ? LISTENING : null;
                      case "@timed" -> settings.timedEffect().isEmpty() ? TIMED_EFFECT : null;
                      case "@pause" ->
                          settings.gameControl() == GameControlMode.NONE ? GAME_CONTROL : null;
                      case "@login" -> settings.password().isEmpty() ? PASSWORD : null;
                      case "@no-login" -> settings.password().isEmpty() ? null : NO_PASSWORD;
                      default -> null;
                    }))
        .findFirst();
  }
}
