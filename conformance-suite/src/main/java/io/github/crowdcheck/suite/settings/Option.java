package io.github.crowdcheck.suite.settings;

import java.util.Locale;

/** The options of a run. */
public enum Option {
  CONNECTOR(
      "NAME",
      "How the app meets the mod, as in the pack file: SimpleTCPServerConnector (default),"
          + " SimpleTCPClientConnector, SimpleWebsocketServerConnector,"
          + " SimpleWebsocketClientConnector, PubSub or HttpPolling."),
  HOST("HOST", "The address to listen on or dial. Default: 127.0.0.1."),
  PORT(
      "PORT",
      "The pack's port. Default: a free one for a launched mod, otherwise 58430, or 58440 for the"
          + " cloud."),
  PACK("FILE", "The game's pack JSON."),
  INSTANT_EFFECT("CODE", "An instant effect that is harmless to trigger about a hundred times."),
  TIMED_EFFECT("CODE", "A timed effect that is harmless to trigger about twenty times."),
  PASSWORD("TEXT", "The password, if the mod asks the app to log in."),
  PASSWORD_DIGEST(
      "NAME", "The pack's AuthenticationHashMode, such as NONE, MD5 or SHA_256. Default: SHA_512."),
  ENCODING("NAME", "The pack's Encoding: UTF8 (default), Ascii or Latin1."),
  MESSAGE_FORMAT("NAME", "The pack's MessageFormat: CrowdControl (default) or CrowdControlLegacy."),
  APP_ID("ID", "Cloud: accept only this appID. Default: any."),
  APP_SECRET("TEXT", "Cloud: accept only this application secret. Default: any."),
  PACK_ID("ID", "Cloud: accept only this gamePackID. Default: any."),
  PLAYERS(
      "N",
      "Cloud: how many players the mod links. Two or more add the @multiplayer scenarios. Default:"
          + " 1."),
  TLS("", "Cloud: give a launched mod wss:// and https:// URLs instead of plain ones."),
  NO_REDIRECT("", "Cloud: do not set a launched mod's proxy and trust settings."),
  GAME_CONTROL("MODE", "How to pause the game: none (default), prompt, stdin or command."),
  PAUSE_COMMAND("LINE", "The shell command that pauses the game."),
  RESUME_COMMAND("LINE", "The shell command that resumes the game."),
  RESPONSE_TIMEOUT(
      "TIME", "The pack's ResponseTimeout, like 5s or 500ms. Default: 5s, or 65s for the cloud."),
  CONNECT_TIMEOUT(
      "TIME",
      "How long to wait for the mod to connect. Default: 30s for a launched mod, otherwise 3m."),
  RECONNECT_TIMEOUT(
      "TIME",
      "How long the mod may take to come back after a dropped connection. Default: 15s, or 30s for"
          + " the cloud, or the connect time-out if that is shorter."),
  TAGS(
      "EXPR",
      "Run the scenarios that match a tag expression, such as @smoke or \"@must and not @timed\"."),
  SCENARIO("ID", "Run the scenario with this id. Repeatable."),
  FEATURES("DIR", "Add the .feature files in a folder to the bundled ones. Repeatable."),
  STRICT("", "Let warnings fail the run."),
  SEED("NUMBER", "The seed for random input. Default: a new one, which is printed."),
  OUT("DIR", "Where to write the reports. Default: reports."),
  /** On the command line this is what follows {@code --}. */
  COMMAND("COMMAND", "The command that launches the mod. Without it, start the game by hand.");

  private final String label;
  private final String help;

  Option(String label, String help) {
    this.label = label;
    this.help = help;
  }

  /** Returns the key in crowdcheck.yaml, which is the flag without its dashes. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public String flag() {
    return "--" + key();
  }

  /** Returns the placeholder for the value, or an empty string for a switch. */
  public String label() {
    return label;
  }

  public String help() {
    return help;
  }

  public boolean takesList() {
    return this == SCENARIO || this == FEATURES || this == COMMAND;
  }
}
