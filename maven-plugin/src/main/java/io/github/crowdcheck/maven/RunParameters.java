package io.github.crowdcheck.maven;

import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.OptionValue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.text.CaseUtils;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** The options of a run as plugin parameters. Each has its option's key in camel case. */
public abstract class RunParameters extends AbstractMojo {
  /** See --connector in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.connector")
  @Nullable String connector;

  /** See --host in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.host")
  @Nullable String host;

  /** See --port in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.port")
  @Nullable String port;

  /** See --pack in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.pack")
  @Nullable String pack;

  /** See --instant-effect in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.instant-effect")
  @Nullable String instantEffect;

  /** See --timed-effect in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.timed-effect")
  @Nullable String timedEffect;

  /** See --exclude-effects in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.exclude-effects")
  List<String> excludeEffects = new ArrayList<>();

  /** See --password in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.password")
  @Nullable String password;

  /** See --password-digest in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.password-digest")
  @Nullable String passwordDigest;

  /** See --encoding in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.encoding")
  @Nullable String encoding;

  /** See --message-format in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.message-format")
  @Nullable String messageFormat;

  /** See --quantity-format in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.quantity-format")
  @Nullable String quantityFormat;

  /** See --allowed-request-types in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.allowed-request-types")
  List<String> allowedRequestTypes = new ArrayList<>();

  /** See --sent-request-types in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.sent-request-types")
  List<String> sentRequestTypes = new ArrayList<>();

  /** See --allowed-fields in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.allowed-fields")
  List<String> allowedFields = new ArrayList<>();

  /** See --omitted-fields in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.omitted-fields")
  List<String> omittedFields = new ArrayList<>();

  /** See --quirks in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.quirks")
  List<String> quirks = new ArrayList<>();

  /** See --app-id in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.app-id")
  @Nullable String appId;

  /** See --app-secret in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.app-secret")
  @Nullable String appSecret;

  /** See --pack-id in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.pack-id")
  @Nullable String packId;

  /** See --players in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.players")
  @Nullable String players;

  /** See --tls in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.tls")
  @Nullable String tls;

  /** See --no-redirect in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.no-redirect")
  @Nullable String noRedirect;

  /** See --game-control in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.game-control")
  @Nullable String gameControl;

  /** See --pause-command in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.pause-command")
  @Nullable String pauseCommand;

  /** See --resume-command in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.resume-command")
  @Nullable String resumeCommand;

  /** See --game-log in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.game-log")
  @Nullable String gameLog;

  /** See --applied-pattern in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.applied-pattern")
  @Nullable String appliedPattern;

  /** See --response-timeout in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.response-timeout")
  @Nullable String responseTimeout;

  /** See --connect-timeout in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.connect-timeout")
  @Nullable String connectTimeout;

  /** See --reconnect-timeout in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.reconnect-timeout")
  @Nullable String reconnectTimeout;

  /** See --effect-timeout in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.effect-timeout")
  @Nullable String effectTimeout;

  /** See --tags in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.tags")
  @Nullable String tags;

  /** See --scenario in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.scenario")
  List<String> scenario = new ArrayList<>();

  /** See --features in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.features")
  List<String> features = new ArrayList<>();

  /** See --channel in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.channel")
  List<String> channel = new ArrayList<>();

  /** See --pause-message in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.pause-message")
  List<String> pauseMessage = new ArrayList<>();

  /** See --resume-message in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.resume-message")
  List<String> resumeMessage = new ArrayList<>();

  /** See --steps in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.steps")
  List<String> steps = new ArrayList<>();

  /** See --glue in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.glue")
  List<String> glue = new ArrayList<>();

  /** See --mappings in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.mappings")
  List<String> mappings = new ArrayList<>();

  /** See --dry-run in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.dry-run")
  @Nullable String dryRun;

  /** See --speed in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.speed")
  @Nullable String speed;

  /** See --note in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.note")
  @Nullable String note;

  /** See --strict in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.strict")
  @Nullable String strict;

  /** See --baseline in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.baseline")
  @Nullable String baseline;

  /** See --update-baseline in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.update-baseline")
  @Nullable String updateBaseline;

  /** See --failed in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.failed")
  @Nullable String failed;

  /** See --exhaustive in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.exhaustive")
  @Nullable String exhaustive;

  /** See --verbose in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.verbose")
  @Nullable String verbose;

  /** See --jobs in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.jobs")
  @Nullable String jobs;

  /** See --shuffle in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.shuffle")
  @Nullable String shuffle;

  /** See --seed in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.seed")
  @Nullable String seed;

  /** See --out in "crowdcheck run --help". */
  @Parameter(property = "crowdcheck.out")
  @Nullable String out;

  /** The command that launches the mod, one element for each word. */
  @Parameter(property = "crowdcheck.command")
  List<String> command = new ArrayList<>();

  /** Returns the options that the pom or the command line sets. */
  Map<Option, OptionValue> given(Path base) {
    Map<Option, OptionValue> values = new EnumMap<>(Option.class);
    for (Option option : Option.values()) {
      String name = nameOf(option);
      List<String> texts = texts(name);
      if (!texts.isEmpty()) {
        values.put(option, new OptionValue(texts, "The parameter " + name, base));
      }
    }
    return values;
  }

  static String nameOf(Option option) {
    return CaseUtils.toCamelCase(option.key(), false, '-');
  }

  private List<String> texts(String name) {
    try {
      Object value = RunParameters.class.getDeclaredField(name).get(this);
      return (value instanceof List<?> list ? list.stream() : Stream.ofNullable(value))
          .map(item -> Objects.toString(item, ""))
          .toList();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The plugin lacks the parameter " + name, e);
    }
  }
}
