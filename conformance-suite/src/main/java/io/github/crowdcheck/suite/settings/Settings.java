package io.github.crowdcheck.suite.settings;

import io.github.crowdcheck.suite.pack.Pack;
import io.github.crowdcheck.suite.pack.Proposal;
import io.github.crowdcheck.suite.text.Durations;
import io.github.crowdcheck.suite.text.UsageException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The checked settings of one run, with the defaults that depend on other options filled in. */
public final class Settings {
  private static final String DEFAULT_BASELINE = "crowdcheck-baseline.json";

  /** The options that are needed to read a conversation. A transcript keeps them. */
  public static final List<Option> OF_A_RECORDING =
      List.of(
          Option.CONNECTOR,
          Option.RESPONSE_TIMEOUT,
          Option.ENCODING,
          Option.QUIRKS,
          Option.SENT_REQUEST_TYPES,
          Option.STATE_POLL_INTERVAL,
          Option.PLAYERS);

  private final OptionValues values;
  private final long seed;
  private final LastRun lastRun;
  private final @Nullable PackImport imported;

  private Settings(Map<Option, OptionValue> own) {
    imported = own.containsKey(Option.PACK) ? new PackImport(own) : null;
    values = new OptionValues(imported == null ? own : imported.values);
    seed =
        values
            .find(Option.SEED, Long.class)
            .orElseGet(() -> ThreadLocalRandom.current().nextLong(1_000_000));
    lastRun = failedOnly() ? LastRun.read(out(), connector()) : LastRun.NONE;
  }

  /**
   * Checks the values.
   *
   * @throws UsageException naming the first one that is wrong
   */
  public static Settings of(Map<Option, OptionValue> given) {
    Settings settings = new Settings(given);
    SettingsCheck.check(settings, Optional.ofNullable(given.get(Option.PORT)));
    return settings;
  }

  /** Returns the value of any option, including one that has no method here. */
  public OptionValues values() {
    return values;
  }

  public Connector connector() {
    return values.get(Option.CONNECTOR, Connector.class);
  }

  /** Returns the options that only the cloud connectors have. */
  public CloudOptions cloud() {
    return new CloudOptions(this);
  }

  public String host() {
    return values.get(Option.HOST, String.class);
  }

  /** Returns the port, or 0 for a free one. */
  public int port() {
    return values
        .find(Option.PORT, Long.class)
        .filter(port -> jobs().copies() == 1)
        .map(Long::intValue)
        .orElse(launched() ? 0 : connector().defaultPort());
  }

  /** Returns the first of the instant effects. */
  public Optional<String> instantEffect() {
    return instantEffects().stream().findFirst();
  }

  /** Returns the first of the timed effects. */
  public Optional<String> timedEffect() {
    return timedEffects().stream().findFirst();
  }

  public List<String> instantEffects() {
    return effects(Option.INSTANT_EFFECT);
  }

  public List<String> timedEffects() {
    return effects(Option.TIMED_EFFECT);
  }

  public Duration effectTimeout() {
    return values.get(Option.EFFECT_TIMEOUT, Duration.class);
  }

  public Duration shrinkTimeout() {
    return values.get(Option.SHRINK_TIMEOUT, Duration.class);
  }

  public Optional<String> password() {
    return text(Option.PASSWORD);
  }

  /** Returns the options that only the SimpleTCP connectors have. */
  public AppOptions app() {
    return AppOptions.of(values);
  }

  public JobOptions jobs() {
    return new JobOptions(
        values.get(Option.JOBS, Long.class).intValue(), values.isOn(Option.SHUFFLE));
  }

  public LogOptions log() {
    return new LogOptions(
        values.find(Option.GAME_LOG, Path.class),
        values.find(Option.APPLIED_PATTERN, AppliedPattern.class));
  }

  public ChannelOptions channels() {
    return new ChannelOptions(values);
  }

  public List<Path> steps() {
    return values.list(Option.STEPS, Path.class);
  }

  public List<String> glue() {
    return values.list(Option.GLUE, String.class);
  }

  public boolean dryRun() {
    return values.isOn(Option.DRY_RUN);
  }

  public double speed() {
    return values.get(Option.SPEED, Double.class);
  }

  /** Returns what a transcript's first line says of these settings. */
  public Map<String, String> ofRecording() {
    return new SettingsSummary(this).forTranscript();
  }

  public Optional<Pack> pack() {
    return Optional.ofNullable(imported).map(from -> from.pack);
  }

  /** Returns what the user should know of the pack before anything is triggered. */
  public List<String> notices() {
    return imported == null ? List.of() : List.copyOf(imported.notices);
  }

  /** Whether an effect was picked from the pack, not by the user. */
  public boolean effectsProposed() {
    return imported != null && !imported.proposed.isEmpty();
  }

  /** Returns the effect that was picked although it may do harm, as the pack has no safer one. */
  Optional<Proposal> lastResort(Option option) {
    return Optional.ofNullable(imported).map(from -> from.lastResorts.get(option));
  }

  /** Whether {@code --tags @every-effect} must leave the effect out. */
  public boolean excludes(String code) {
    return values.list(Option.EXCLUDE_EFFECTS, String.class).stream()
        .anyMatch(pattern -> EffectCodes.matches(pattern, code));
  }

  public Optional<Path> baseline() {
    return values
        .find(Option.BASELINE, Path.class)
        .or(
            () ->
                values
                    .given(Option.UPDATE_BASELINE)
                    .filter(value -> updateBaseline())
                    .map(value -> value.base().resolve(DEFAULT_BASELINE)));
  }

  /** Returns a warning if the folder has a baseline with the default name that is not used. */
  public Optional<String> unusedBaseline(Path folder) {
    return Optional.of(folder.resolve(DEFAULT_BASELINE))
        .filter(file -> baseline().isEmpty() && Files.exists(file))
        .map(
            file ->
                file
                    + " is not used. To use it, give --baseline, or put \"baseline: "
                    + DEFAULT_BASELINE
                    + "\" in crowdcheck.yaml.");
  }

  public boolean updateBaseline() {
    return values.isOn(Option.UPDATE_BASELINE);
  }

  /** Whether the tag expression asks for the tag, rather than only ruling it out. */
  public boolean selects(String tag) {
    return tags()
        .filter(Pattern.compile("(?<!not )" + Pattern.quote(tag)).asPredicate())
        .isPresent();
  }

  public GameControlMode gameControl() {
    return values
        .find(Option.GAME_CONTROL, GameControlMode.class)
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
    return values.given(Option.SCENARIO).map(OptionValue::texts).orElse(lastRun.scenarios());
  }

  public List<Path> features() {
    return values.list(Option.FEATURES, Path.class);
  }

  public boolean strict() {
    return values.isOn(Option.STRICT);
  }

  public boolean exhaustive() {
    return values.isOn(Option.EXHAUSTIVE);
  }

  public boolean verbose() {
    return values.isOn(Option.VERBOSE);
  }

  /** Whether to run only what did not pass in the last run. */
  public boolean failedOnly() {
    return values.isOn(Option.FAILED);
  }

  /** Returns the causes that {@code --failed} checks again. */
  public List<EarlierCause> earlierCauses() {
    return lastRun.causes();
  }

  public long seed() {
    return seed;
  }

  public Path out() {
    return values.get(Option.OUT, Path.class);
  }

  /** Returns the command that launches the mod; it is empty for a game started by hand. */
  public List<String> command() {
    return values.list(Option.COMMAND, String.class);
  }

  public boolean launched() {
    return !command().isEmpty();
  }

  /**
   * Returns the folder in which a command runs: that of the file that gave it, or the current one.
   */
  public Path folderOf(Option command) {
    return values.given(command).map(OptionValue::base).orElse(Path.of("")).toAbsolutePath();
  }

  /** Returns the texts that no output may show. */
  public List<String> secrets() {
    return Stream.concat(
            Stream.of(Option.PASSWORD, Option.APP_SECRET).flatMap(option -> text(option).stream()),
            Stream.of(Option.COMMAND, Option.PAUSE_COMMAND, Option.RESUME_COMMAND, Option.CHANNEL)
                .flatMap(option -> values.given(option).stream())
                .flatMap(value -> CommandSecrets.in(value.texts()).stream()))
        .toList();
  }

  /** Returns the settings that shape a verdict, for reports. The password is left out. */
  public Map<String, String> describe() {
    return new SettingsSummary(this).forReport();
  }

  Optional<String> text(Option option) {
    return values.find(option, String.class);
  }

  private List<String> effects(Option option) {
    return values.given(option).map(value -> EffectCodes.of(value, pack())).orElse(List.of());
  }

  private Duration time(Option option, Duration fallback) {
    return values.find(option, Duration.class).orElse(fallback);
  }
}
