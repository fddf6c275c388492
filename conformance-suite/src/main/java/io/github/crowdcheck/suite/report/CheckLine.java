package io.github.crowdcheck.suite.report;

import static java.util.stream.Collectors.joining;

import io.github.crowdcheck.mock.transcript.Secrets;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.rules.Level;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Visible;
import io.github.crowdcheck.suite.windows.Windows;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The options that check one cause again, and how to write them for a shell. */
public final class CheckLine {
  /**
   * The user's options that must not be repeated, because they choose or accept other scenarios.
   */
  public static final Set<Option> DROPPED =
      Set.of(Option.SCENARIO, Option.TAGS, Option.FAILED, Option.BASELINE, Option.UPDATE_BASELINE);

  private static final String FOLDER = "check";
  private static final Pattern PLAIN = Pattern.compile("[\\w./:=+-]+");
  private static final Pattern PLAIN_ON_WINDOWS = Pattern.compile("(?!-\\w.*[.:])[\\w./:=+\\\\-]+");
  private static final Pattern SPECIAL_IN_DOUBLE_QUOTES = Pattern.compile("[$`\\\\!]");

  private CheckLine() {}

  /**
   * Returns the options that run the cause's reproducer, or else its first scenario, into a folder
   * of their own. They replace the user's options of the same name. A switch has an empty value.
   */
  public static Map<Option, String> options(Cause cause, Settings settings) {
    Map<Option, String> options = new LinkedHashMap<>();
    Path out = settings.out();
    if (cause.reproducerFile().isPresent()) {
      options.put(Option.FEATURES, out.resolve(cause.reproducerFile().orElseThrow()).toString());
      options.put(Option.TAGS, Scenario.REPRODUCER);
    } else {
      options.put(Option.SCENARIO, cause.scenarios().get(0));
    }
    options.put(
        Option.OUT,
        (out.endsWith(FOLDER) && settings.selects(Scenario.REPRODUCER) ? out : out.resolve(FOLDER))
            .toString());
    if (settings.cloud().players() > 1) {
      options.put(Option.PLAYERS, String.valueOf(settings.cloud().players()));
    }
    // Only this step makes its input from the seed.
    if (cause.reproducer().stream()
        .flatMap(it -> it.steps().stream())
        .anyMatch(step -> step.contains("scattered ids"))) {
      options.put(Option.SEED, String.valueOf(settings.seed()));
    }
    if (cause.level() == Level.SHOULD) {
      options.put(Option.STRICT, "");
    }
    return options;
  }

  /** Returns the options as the words of a command line. */
  public static List<String> words(Map<Option, String> options) {
    return options.entrySet().stream()
        .flatMap(option -> Stream.of(option.getKey().flag(), option.getValue()))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  /** Returns the words as one line for this system's shell, with the secrets masked. */
  public static String of(List<String> words, Settings settings) {
    Secrets secrets = new Secrets();
    settings.secrets().forEach(secrets::add);
    return words.stream()
        .map(word -> settings.secrets().contains(word) ? "****" : secrets.mask(word))
        .map(word -> quoted(Visible.line(word), Windows.PRESENT))
        .collect(joining(" "));
  }

  /** Double quotes work in cmd, PowerShell and sh. PowerShell splits a bare -Dx.y at its dot. */
  static String quoted(String word, boolean windows) {
    if ((windows ? PLAIN_ON_WINDOWS : PLAIN).matcher(word).matches()) {
      return word;
    }
    if (!windows && SPECIAL_IN_DOUBLE_QUOTES.matcher(word).find()) {
      return "'" + word.replace("'", "'\\''") + "'";
    }
    return "\"" + word.replaceAll("(\\\\+)(?=\"|\\z)", "$1$1").replace("\"", "\\\"") + "\"";
  }
}
