package io.github.crowdcheck.suite.catalog;

import io.github.crowdcheck.mock.simpletcp.message.MessageFormat;
import io.github.crowdcheck.suite.rules.Reason;
import io.github.crowdcheck.suite.settings.CloudOptions;
import io.github.crowdcheck.suite.settings.Connector;
import io.github.crowdcheck.suite.settings.GameControlMode;
import io.github.crowdcheck.suite.settings.Settings;
import java.util.Optional;
import java.util.stream.Stream;

/** What a scenario's tags say it needs, and why it is skipped if that is missing. */
public final class Preconditions {
  /**
   * The tag of scenarios that start or end the game or its session, and so get the mod ready
   * themselves.
   */
  public static final String RELAUNCH = "@relaunch";

  public static final Reason INSTANT_EFFECT =
      Reason.untested("No instant effect was chosen. Name a harmless one with --instant-effect.");
  public static final Reason TIMED_EFFECT =
      Reason.untested("No timed effect was chosen. Name a harmless one with --timed-effect.");
  public static final Reason GAME_CONTROL =
      Reason.untested("The game cannot be paused. Choose --game-control prompt, stdin or command.");
  public static final Reason PASSWORD =
      Reason.notApplicable("There is no login. If the mod has a password, give --password.");
  public static final Reason NO_PASSWORD =
      Reason.notApplicable("Applies only to a mod without a password.");
  public static final Reason TCP =
      Reason.notApplicable("Applies only to the TCP connectors; see --connector.");
  public static final Reason WEBSOCKET =
      Reason.notApplicable("Applies only to the WebSocket connectors; see --connector.");
  public static final Reason LISTENING =
      Reason.notApplicable("Applies only to a mod that listens; see --connector.");

  public static final Reason SIMPLE_TCP =
      Reason.notApplicable("Applies only to the SimpleTCP connectors; see --connector.");
  public static final Reason CLOUD =
      Reason.notApplicable("Applies only to PubSub and HttpPolling; see --connector.");
  public static final Reason LAUNCHED =
      Reason.untested("It starts or ends the game, so it needs the mod's command after --.");
  static final Reason PLAYERS =
      Reason.untested("There is one player. Give --players 2, for a mod that links several.");

  private Preconditions() {}

  /** Returns why the scenario does not apply under the settings, if it does not. */
  public static Optional<Reason> missing(Scenario scenario, Settings settings) {
    Connector connector = settings.connector();
    return scenario.tags().stream()
        .flatMap(
            tag ->
                Stream.ofNullable(
                    switch (tag) {
                      case "@tcp" -> connector.cloud() || connector.mode().webSocket() ? TCP : null;
                      case "@websocket" -> connector.webSocket() ? null : WEBSOCKET;
                      case "@mod-dials" ->
                          connector.cloud() || !connector.mode().appListens()
                              ? Reason.notApplicable(
                                  "Applies only to a mod that connects to the app; see"
                                      + " --connector.")
                              : null;
                      case "@mod-listens" ->
                          connector.cloud() || connector.mode().appListens() ? LISTENING : null;
                      case RELAUNCH -> settings.launched() ? null : LAUNCHED;
                      case CloudOptions.MULTIPLAYER ->
                          settings.cloud().players() > 1 ? null : PLAYERS;
                      case "@timed" ->
                          settings.timedEffect().isEmpty()
                              ? TIMED_EFFECT
                              : field("duration", settings).orElse(null);
                      case "@parameters" -> parameters(settings).orElse(null);
                      case "@pause" ->
                          settings.gameControl() == GameControlMode.NONE ? GAME_CONTROL : null;
                      case "@login" -> settings.password().isEmpty() ? PASSWORD : null;
                      case "@no-login" -> settings.password().isEmpty() ? null : NO_PASSWORD;
                      default -> ruledOutByPack(tag, settings).orElse(null);
                    }))
        .findFirst();
  }

  /** Returns why requests cannot have parameters, if they cannot. */
  public static Optional<Reason> parameters(Settings settings) {
    return settings.app().shape().format() == MessageFormat.CROWD_CONTROL_LEGACY_INTERMEDIATE
            && !settings.connector().cloud()
        ? Optional.of(
            Reason.untested(
                "The form of parameters under the pack's MessageFormat,"
                    + " CrowdControlLegacyIntermediate, is not known."))
        : field("parameters", settings);
  }

  private static Optional<Reason> ruledOutByPack(String tag, Settings settings) {
    String value = tag.substring(tag.indexOf(':') + 1);
    if (tag.startsWith("@format:")) {
      return settings
          .app()
          .messageFormat()
          .or(() -> settings.pack().map(pack -> MessageFormat.CROWD_CONTROL))
          .map(MessageFormat::vendorName)
          .filter(format -> !format.equals(value))
          .map(
              format ->
                  Reason.notApplicable(
                      "The pack's MessageFormat is " + format + ", which rules this form out."));
    }
    return tag.startsWith("@field:") ? field(value, settings) : Optional.empty();
  }

  private static Optional<Reason> field(String name, Settings settings) {
    return settings.connector().cloud() || settings.app().shape().allows(name)
        ? Optional.empty()
        : Optional.of(
            Reason.notApplicable(
                "The pack's AllowedFields or OmittedFields rule out \"" + name + "\"."));
  }
}
