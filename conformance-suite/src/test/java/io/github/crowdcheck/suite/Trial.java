package io.github.crowdcheck.suite;

import io.github.crowdcheck.faultymods.Fault;
import io.github.crowdcheck.faultymods.FaultyMod;
import io.github.crowdcheck.faultymods.LogFaults;
import io.github.crowdcheck.samplemod.EffectLog;
import io.github.crowdcheck.samplemod.SampleMod;
import io.github.crowdcheck.suite.lint.Lint;
import io.github.crowdcheck.suite.replay.Fixtures;
import io.github.crowdcheck.suite.report.OutputFolder;
import io.github.crowdcheck.suite.report.Summary;
import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.Progress;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.run.Run;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.OptionValue;
import io.github.crowdcheck.suite.settings.Settings;
import java.io.BufferedReader;
import java.io.File;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A run of the suite in a test, against a mod in a process of its own. */
public final class Trial {
  /** Its SHA-512 begins with 0. */
  public static final String PASSWORD = "quiet-otter-56";

  /** Quick forms of scenarios that take minutes. */
  static final String TEST_FEATURES = "src/test/resources/features";

  private final Map<Option, OptionValue> values = new EnumMap<>(Option.class);
  private final Path out;
  private boolean withPage;

  private Trial(Path out) {
    this.out = out;
  }

  /** Prepares a run against a main class that sells "heal" and "slow" and pauses through stdin. */
  public static Trial of(Path out, Class<?> main, String... args) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                classPath(main),
                main.getName()));
    command.addAll(List.of(args));
    return new Trial(out)
        .with(Option.COMMAND, command.toArray(String[]::new))
        .with(Option.OUT, out.toString())
        .with(Option.INSTANT_EFFECT, "heal")
        .with(Option.TIMED_EFFECT, "slow")
        .with(Option.GAME_CONTROL, "stdin")
        .with(Option.RECONNECT_TIMEOUT, "3s")
        .with(Option.EFFECT_TIMEOUT, "6s")
        .with(Option.SHRINK_TIMEOUT, "1ms");
  }

  /** A JVM opens every jar until it finds a class, so our own mods get only those that they use. */
  private static String classPath(Class<?> main) {
    String all = System.getProperty("java.class.path");
    return main == SampleMod.class || main == FaultyMod.class
        ? Pattern.compile(File.pathSeparator)
            .splitAsStream(all)
            .filter(
                entry ->
                    entry.matches(".*(sample-mod|faulty-mods|gson|Java-WebSocket|slf4j).*")
                        || !entry.endsWith(".jar"))
            .collect(Collectors.joining(File.pathSeparator))
        : all;
  }

  /** Prepares a run against a mod with the faults, on the connector of the first. */
  public static Trial ofFault(Path out, String... names) {
    String name = names[0];
    Fault fault = FaultyMod.fault(name).orElseThrow();
    Trial trial = of(out, FaultyMod.class, names).with(Option.RESPONSE_TIMEOUT, "2s");
    fault.connector().ifPresent(connector -> trial.with(Option.CONNECTOR, connector));
    if (Arrays.stream(names).anyMatch(LogFaults::includes)) {
      trial.with(Option.APPLIED_PATTERN, EffectLog.PATTERN);
    }
    if (name.equals("ignores-polls")) {
      trial.with(Option.STATE_POLL_INTERVAL, "500ms");
    }
    if (fault.needsPlayers()) {
      trial.with(Option.PLAYERS, "2");
    }
    if (name.matches("http-(polls-for-nobody|login-tried-once)")) {
      trial.with(Option.CONNECT_TIMEOUT, "12s"); // These show only when the wait is over.
    }
    if (name.matches("floods|endless-message")) {
      trial.with(
          Option.RESPONSE_TIMEOUT, "20s"); // A slow machine takes a while to reach the limit.
    }
    return fault.needsPassword() ? trial.with(Option.PASSWORD, PASSWORD) : trial;
  }

  public Trial with(Option option, String... texts) {
    values.put(option, OptionValue.flag(option, List.of(texts)));
    return this;
  }

  /** Has Allure's page generated too. */
  public Trial withPage() {
    withPage = true;
    return this;
  }

  /** Has each cause proved. The limit is generous, because several runs share the machine. */
  public Trial withExperiments() {
    return with(Option.SHRINK_TIMEOUT, "90s");
  }

  public List<String> command() {
    return values.get(Option.COMMAND).texts();
  }

  public Trial without(Option option) {
    values.remove(option);
    return this;
  }

  public Settings settings() {
    return Settings.of(values);
  }

  public RunResult run() {
    return run(new Progress() {}, new BufferedReader(new StringReader("")));
  }

  public RunResult run(Progress progress, BufferedReader keyboard) {
    try (OutputFolder folder = new OutputFolder(out, withPage)) {
      RunResult result = new Run(settings(), progress, keyboard).execute(folder);
      folder.publish(summary(result));
      return result;
    }
  }

  /**
   * Returns each finding as {@code scenario LEVEL rule}, and each blocked scenario with its reason.
   */
  public static List<String> trouble(RunResult run) {
    return run.scenarios().stream()
        .flatMap(
            result ->
                Stream.concat(
                    result.findings().stream()
                        .map(
                            reported ->
                                result.scenario().id()
                                    + " "
                                    + reported.finding().level()
                                    + " "
                                    + reported.finding().rule().id()),
                    result.result() == Result.BLOCKED
                        ? Stream.of(result.scenario().id() + " blocked: " + result.reason())
                        : Stream.empty()))
        .toList();
  }

  public static List<String> causes(RunResult run) {
    return run.causes().stream().map(Cause::id).toList();
  }

  public static String explained(RunResult run) {
    return run.scenarios().stream()
        .map(ScenarioResult::explanation)
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining("\n\n"));
  }

  public static ScenarioResult scenario(RunResult run, String id) {
    return run.scenarios().stream()
        .filter(result -> result.scenario().id().equals(id))
        .findFirst()
        .orElseThrow();
  }

  public static RunResult lint(Path file, Path out) {
    try (OutputFolder folder = new OutputFolder(out, false)) {
      RunResult result =
          Lint.of(file.toString(), Fixtures.settings(file.toString(), Map.of()), folder);
      folder.publish(summary(result));
      return result;
    }
  }

  public static Summary summary(RunResult run) {
    return new Summary(run, cause -> "again " + cause.scenarios().get(0));
  }
}
