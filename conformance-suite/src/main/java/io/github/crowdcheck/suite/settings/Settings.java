package io.github.crowdcheck.suite.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.crowdcheck.mock.simpletcp.Digest;
import io.github.crowdcheck.mock.simpletcp.message.MessageFormat;
import io.github.crowdcheck.suite.text.Durations;
import io.github.crowdcheck.suite.text.UsageException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/** The checked settings of one run, with defaults filled in. */
public final class Settings {

  private static final Map<String, Charset> ENCODINGS =
      Map.of("UTF8", UTF_8, "Ascii", US_ASCII, "Latin1", ISO_8859_1);

  private final Map<Option, OptionValue> given;
  private final long seed;

  private Settings(Map<Option, OptionValue> given) {
    this.given = Map.copyOf(given);
    seed =
        get(Option.SEED)
            .map(value -> value.number(0, Long.MAX_VALUE))
            .orElseGet(() -> ThreadLocalRandom.current().nextLong(1_000_000));
  }

  /**
   * Checks the values.
   *
   * @throws UsageException naming the first one that is wrong
   */
  public static Settings of(Map<Option, OptionValue> given) {
    Settings settings = new Settings(given);
    settings.check();
    return settings;
  }

  public Connector connector() {
    return get(Option.CONNECTOR)
        .map(
            value -> value.oneOf("a connector", List.of(Connector.values()), Connector::vendorName))
        .orElse(Connector.TCP_SERVER);
  }

  /** Returns the options that only the cloud connectors have. */
  public CloudOptions cloud() {
    return new CloudOptions(this);
  }

  public String host() {
    return text(Option.HOST).orElse("127.0.0.1");
  }

  /** Returns the port, or 0 for a free one. */
  public int port() {
    return get(Option.PORT)
        .map(
            value ->
                (int)
                    value.number(
                        launched() || connector().cloud() || connector().mode().appListens()
                            ? 0
                            : 1,
                        65_535))
        .orElse(launched() ? 0 : connector().defaultPort());
  }

  public Optional<String> instantEffect() {
    return text(Option.INSTANT_EFFECT);
  }

  public Optional<String> timedEffect() {
    return text(Option.TIMED_EFFECT);
  }

  public Optional<String> password() {
    return text(Option.PASSWORD);
  }

  public Digest digest() {
    return get(Option.PASSWORD_DIGEST)
        .map(value -> value.oneOf("a digest", List.of(Digest.values()), Digest::name))
        .orElse(Digest.SHA_512);
  }

  public Charset encoding() {
    return get(Option.ENCODING)
        .map(
            value ->
                value
                    .oneOf(
                        "an encoding",
                        List.copyOf(new TreeMap<>(ENCODINGS).entrySet()),
                        Map.Entry::getKey)
                    .getValue())
        .orElse(UTF_8);
  }

  public MessageFormat messageFormat() {
    return get(Option.MESSAGE_FORMAT)
        .map(
            value ->
                value.oneOf(
                    "a message format", List.of(MessageFormat.values()), MessageFormat::vendorName))
        .orElse(MessageFormat.CROWD_CONTROL);
  }

  public GameControlMode gameControl() {
    return get(Option.GAME_CONTROL)
        .map(
            value ->
                value.oneOf(
                    "a way to control the game",
                    List.of(GameControlMode.values()),
                    GameControlMode::label))
        .orElse(
            pauseCommand().isPresent() || resumeCommand().isPresent()
                ? GameControlMode.COMMAND
                : GameControlMode.NONE);
  }

  public Optional<String> pauseCommand() {
    return text(Option.PAUSE_COMMAND);
  }

  public Optional<String> resumeCommand() {
    return text(Option.RESUME_COMMAND);
  }

  public Duration responseTimeout() {
    return time(Option.RESPONSE_TIMEOUT, connector().defaultResponseTimeout());
  }

  public Duration connectTimeout() {
    return time(Option.CONNECT_TIMEOUT, Duration.ofSeconds(launched() ? 30 : 180));
  }

  public Duration reconnectTimeout() {
    return time(
        Option.RECONNECT_TIMEOUT,
        Durations.min(Duration.ofSeconds(connector().cloud() ? 30 : 15), connectTimeout()));
  }

  public Optional<String> tags() {
    return text(Option.TAGS);
  }

  public List<String> scenarios() {
    return get(Option.SCENARIO).map(OptionValue::texts).orElse(List.of());
  }

  public List<Path> features() {
    return get(Option.FEATURES).map(OptionValue::paths).orElse(List.of());
  }

  public boolean strict() {
    return get(Option.STRICT).map(OptionValue::yes).orElse(false);
  }

  public long seed() {
    return seed;
  }

  public Path out() {
    return get(Option.OUT)
        .map(value -> value.paths().get(value.texts().size() - 1))
        .orElse(Path.of("reports"));
  }

  /** Returns the command that launches the mod; it is empty for a game started by hand. */
  public List<String> command() {
    return get(Option.COMMAND).map(OptionValue::texts).orElse(List.of());
  }

  public boolean launched() {
    return !command().isEmpty();
  }

  /**
   * Returns the folder in which a command runs: that of the file that gave it, or the current one.
   */
  public Path folderOf(Option command) {
    return get(command).map(OptionValue::base).orElse(Path.of("")).toAbsolutePath();
  }

  /** Returns the texts that no output may show. */
  public List<String> secrets() {
    return Stream.of(Option.PASSWORD, Option.APP_SECRET)
        .flatMap(option -> text(option).stream())
        .toList();
  }

  /** Returns the settings that shape a verdict, for reports. The password is left out. */
  public Map<String, String> describe() {
    Map<String, String> shown = new LinkedHashMap<>();
    shown.put(Option.CONNECTOR.key(), connector().vendorName());
    shown.put(Option.HOST.key(), host());
    shown.put(Option.PORT.key(), String.valueOf(port()));
    shown.put(
        Option.COMMAND.key(), launched() ? String.join(" ", command()) : "none (started by hand)");
    shown.put(Option.INSTANT_EFFECT.key(), instantEffect().orElse("none chosen"));
    shown.put(Option.TIMED_EFFECT.key(), timedEffect().orElse("none chosen"));
    shown.put(Option.GAME_CONTROL.key(), gameControl().label());
    if (connector().cloud()) {
      cloud().describe(shown);
    } else {
      shown.put("login", password().isPresent() ? "SendKey, " + digest() : "none");
      shown.put(Option.ENCODING.key(), encoding().name());
      shown.put(Option.MESSAGE_FORMAT.key(), messageFormat().vendorName());
    }
    shown.put(Option.RESPONSE_TIMEOUT.key(), responseTimeout().toMillis() + "ms");
    shown.put(Option.CONNECT_TIMEOUT.key(), connectTimeout().toMillis() + "ms");
    shown.put(Option.RECONNECT_TIMEOUT.key(), reconnectTimeout().toMillis() + "ms");
    tags().ifPresent(expression -> shown.put(Option.TAGS.key(), expression));
    if (!scenarios().isEmpty()) {
      shown.put(Option.SCENARIO.key(), String.join(", ", scenarios()));
    }
    shown.put(Option.STRICT.key(), String.valueOf(strict()));
    shown.put(Option.SEED.key(), String.valueOf(seed));
    return shown;
  }

  private void check() {
    // Reading a value checks it, and these calls read them all.
    List<Object> unused =
        List.of(
            describe(),
            digest(),
            encoding(),
            messageFormat(),
            cloud().service(),
            features(),
            out(),
            pauseCommand(),
            resumeCommand());
    if (gameControl() == GameControlMode.STDIN && !launched()) {
      throw new UsageException(
          "--game-control stdin needs a launched mod: put its command after --. For a game started"
              + " by hand, use prompt or command.");
    }
    if (gameControl() == GameControlMode.COMMAND
        && (pauseCommand().isEmpty() || resumeCommand().isEmpty())) {
      throw new UsageException(
          "--game-control command needs both --pause-command and --resume-command.");
    }
  }

  Optional<OptionValue> get(Option option) {
    return Optional.ofNullable(given.get(option));
  }

  Optional<String> text(Option option) {
    return get(option).map(OptionValue::nonBlank);
  }

  private Duration time(Option option, Duration fallback) {
    return get(option).map(OptionValue::duration).orElse(fallback);
  }
}
