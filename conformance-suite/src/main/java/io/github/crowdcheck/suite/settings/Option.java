package io.github.crowdcheck.suite.settings;

import static io.github.crowdcheck.suite.settings.OptionType.FACTOR;
import static io.github.crowdcheck.suite.settings.OptionType.SWITCH;
import static io.github.crowdcheck.suite.settings.OptionType.TIME;
import static io.github.crowdcheck.suite.settings.OptionType.choice;
import static io.github.crowdcheck.suite.settings.OptionType.number;
import static io.github.crowdcheck.suite.settings.OptionType.path;
import static io.github.crowdcheck.suite.settings.OptionType.text;
import static io.github.crowdcheck.suite.settings.OptionType.textOrEmpty;

import io.github.crowdcheck.mock.simpletcp.Digest;
import io.github.crowdcheck.mock.simpletcp.Quirk;
import io.github.crowdcheck.mock.simpletcp.message.MessageFormat;
import io.github.crowdcheck.mock.simpletcp.message.RequestShape.QuantityFormat;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The options of a run, each with its type, its help and any fixed default. The flag, the key in
 * crowdcheck.yaml, the schema, the manual's table and the check of a value all follow from these.
 */
@SuppressWarnings("ImmutableEnumChecker") // A type holds only unmodifiable lists and functions.
public enum Option {
  CONNECTOR(
      choice("a connector", Connector.class, Connector::vendorName),
      "How the app connects to the mod, as in the pack file.",
      "SimpleTCPServerConnector"),
  HOST(text("HOST"), "The address to listen on or connect to.", "127.0.0.1"),
  PORT(
      number("PORT", 0, 65_535),
      "The pack's port. Default: a free one for a launched mod, otherwise 58430, or 58440 for the"
          + " cloud."),
  PACK(
      path("FILE"),
      "The game's pack, C# or JSON. It gives the effects, and each setting that you leave out."),
  INSTANT_EFFECT(
      EffectCodes.TYPE,
      "Instant effects that are harmless to trigger about a hundred times. If the mod refuses one,"
          + " the next is used."),
  TIMED_EFFECT(
      EffectCodes.TYPE,
      "Timed effects that are harmless to trigger about twenty times. If the mod refuses one, the"
          + " next is used."),
  EXCLUDE_EFFECTS(
      text("CODE").commaSeparated(),
      "The effects that --tags @every-effect leaves out. A * stands for any text."),
  PASSWORD(text("TEXT"), "The password, if the mod asks the app to log in."),
  PASSWORD_DIGEST(
      choice("a digest", Digest.class, Digest::name),
      "The pack's AuthenticationHashMode.",
      "SHA_512"),
  ENCODING(
      choice("an encoding", AppOptions.Encoding.class, AppOptions.Encoding::vendorName),
      "The pack's Encoding.",
      "UTF8"),
  MESSAGE_FORMAT(
      choice("a message format", MessageFormat.class, MessageFormat::vendorName),
      "The pack's MessageFormat. Without this option, requests use CrowdControl."),
  QUANTITY_FORMAT(
      choice("a quantity format", QuantityFormat.class, AppOptions::vendorName),
      "The pack's QuantityFormat.",
      "Auto"),
  ALLOWED_REQUEST_TYPES(
      choice("a request type", RequestType.class, RequestType::label)
          .commaSeparated()
          .checkedBy(AppOptions::requireStart),
      "The pack's AllowedRequestTypes. Without this option, all are allowed."),
  SENT_REQUEST_TYPES(
      choice("a request type", RequestType.class, RequestType::label).commaSeparated(),
      "The request types, other than effects, that the real app sends to this pack. A problem with"
          + " any other type is only a warning. Without this option, they are read from the pack."),
  STATE_POLL_INTERVAL(
      TIME,
      "The pack's GameStateCheckInterval: how often the app asks for the game's state. Default:"
          + " never."),
  ALLOWED_FIELDS(text("NAME").commaSeparated(), "The pack's AllowedFields. Default: all."),
  OMITTED_FIELDS(text("NAME").commaSeparated(), "The pack's OmittedFields."),
  QUIRKS(choice("a quirk", Quirk.class, Quirk::vendorName).commaSeparated(), "The pack's Quirks."),
  APP_ID(text("ID"), "Cloud: accept only this appID. Default: any."),
  APP_SECRET(text("TEXT"), "Cloud: accept only this application secret. Default: any."),
  PACK_ID(text("ID"), "Cloud: accept only this gamePackID. Default: any."),
  PLAYERS(
      number("N", 1, 10_000),
      "Cloud: how many players the mod links. Two or more add the @multiplayer scenarios. Default:"
          + " 1."),
  TLS(SWITCH, "Cloud: give a launched mod wss:// and https:// URLs instead of plain ones."),
  NO_REDIRECT(SWITCH, "Cloud: do not set a launched mod's proxy and trust settings."),
  GAME_CONTROL(
      choice("a way to control the game", GameControlMode.class, GameControlMode::label),
      "How to pause the game. Without this option or a pause command, it is never paused."),
  CHANNEL(
      text("NAME=WHERE").checkedBy(ChannelOptions::checkDefinition).repeatable(),
      "A side channel: pad=ws://127.0.0.1:4263 connects to one, map=host:8765 hosts one, and"
          + " map=relay:8765 also relays its messages. Repeatable."),
  PAUSE_MESSAGE(
      textOrEmpty("JSON").repeatable(),
      "What to send on the first side channel to pause the game. Repeatable."),
  RESUME_MESSAGE(
      textOrEmpty("JSON").repeatable(),
      "What to send on the first side channel to resume the game. Repeatable."),
  PAUSE_COMMAND(text("LINE"), "The shell command that pauses the game."),
  RESUME_COMMAND(text("LINE"), "The shell command that resumes the game."),
  GAME_LOG(
      path("FILE").checkedBy(LogOptions::checkFile),
      "The log file of a game that you start by hand. A launched mod's output is read without this"
          + " option."),
  APPLIED_PATTERN(
      OptionType.of(AppliedPattern.class, "REGEX", AppliedPattern::new),
      "Matches a log line that shows that an effect really happened. It needs a group called code"
          + " and may have one called id, as in \"Applied (?<code>\\w+)\"."),
  RESPONSE_TIMEOUT(
      TIME, "The pack's ResponseTimeout, like 5s or 500ms. Default: 5s, or 65s for the cloud."),
  CONNECT_TIMEOUT(
      TIME,
      "How long to wait for the mod to connect. Default: 30s for a launched mod, otherwise 3m."),
  RECONNECT_TIMEOUT(
      TIME,
      "How long the mod may take to reconnect after a dropped connection. Default: 15s, or 30s for"
          + " the cloud, or the connect time-out if that is shorter."),
  EFFECT_TIMEOUT(
      TIME,
      "How long to keep trying when the mod refuses an effect that a scenario needs, as on a title"
          + " screen or in a cooldown.",
      "1m"),
  TAGS(
      text("EXPR"),
      "Run the scenarios that match a tag expression, such as @smoke or \"@must and not @timed\"."),
  SCENARIO(textOrEmpty("ID").repeatable(), "Run the scenario with this id. Repeatable."),
  FEATURES(
      path("DIR").repeatable(),
      "Add the .feature files in a folder to the bundled ones. Repeatable."),
  STEPS(
      path("PATH").repeatable(),
      "A jar, or a folder of classes, with your own Cucumber steps. Repeatable."),
  GLUE(
      text("NAME").commaSeparated(),
      "The Java packages of your own steps. Default: every package that has steps."),
  DRY_RUN(SWITCH, "Only check the features and their steps."),
  MAPPINGS(
      path("PATH").repeatable(),
      "Cloud: a WireMock mapping file, or a folder of them, that overrides routes. Repeatable."),
  SPEED(FACTOR, "Replay a recording this many times faster than it was recorded.", "1"),
  NOTE(textOrEmpty("TEXT"), "A remark for the transcript's first line, such as how it was made."),
  SHRINK_TIMEOUT(
      TIME,
      "How long to experiment on each cause, to prove it and to find its smallest input. A launched"
          + " mod is started again for this.",
      "30s"),
  FAILED(
      SWITCH,
      "Play the reproducers of the last run in --out, and the scenarios that did not pass. Say"
          + " which causes are fixed."),
  EXHAUSTIVE(SWITCH, "Also run the scenarios that a known cause explains."),
  VERBOSE(SWITCH, "Show a line for each scenario, and where the time went."),
  STRICT(SWITCH, "Let warnings fail the run."),
  BASELINE(
      path("FILE"), "Accept the findings in this file as known. Any other finding fails the run."),
  UPDATE_BASELINE(
      SWITCH,
      "Record this run's findings in the baseline. Default file: crowdcheck-baseline.json."),
  JOBS(
      number("N", 1, 32),
      "Launch this many copies of the mod, each on a free port, and share the scenarios among"
          + " them.",
      "1"),
  SHUFFLE(SWITCH, "Run the scenarios in a random order. The same seed gives the same order."),
  SEED(
      number("NUMBER", 0, Long.MAX_VALUE),
      "The seed for random input. Default: a new one, which is printed."),
  OUT(path("DIR"), "Where to write the reports.", "reports"),
  /** On the command line this is what follows {@code --}. */
  COMMAND(
      textOrEmpty("COMMAND").repeatable(),
      "The command that launches the mod. Without it, start the game by hand.");

  private final OptionType<?> type;
  private final String help;
  private final String defaultText;

  Option(OptionType<?> type, String help) {
    this(type, help, "");
  }

  Option(OptionType<?> type, String help, String defaultText) {
    this.type = type;
    this.help = help;
    this.defaultText = defaultText;
  }

  public static Optional<Option> withKey(String key) {
    return Arrays.stream(values()).filter(option -> option.key().equals(key)).findFirst();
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
    return type.label();
  }

  public String help() {
    return help
        + (choices().isEmpty() ? "" : " Choose from " + String.join(", ", choices()) + ".")
        + (defaultText.isEmpty() ? "" : " Default: " + defaultText + ".");
  }

  public Class<?> valueClass() {
    return type.valueClass();
  }

  public boolean takesList() {
    return type.takesList();
  }

  /** Returns the valid values, if they can be listed. */
  public List<String> choices() {
    return type.choices();
  }

  OptionType<?> type() {
    return type;
  }

  Optional<OptionValue> defaultValue() {
    return defaultText.isEmpty()
        ? Optional.empty()
        : Optional.of(OptionValue.flag(this, List.of(defaultText)));
  }
}
