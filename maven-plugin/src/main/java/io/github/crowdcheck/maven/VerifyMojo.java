package io.github.crowdcheck.maven;

import io.github.crowdcheck.suite.report.CheckLine;
import io.github.crowdcheck.suite.report.ConsoleReport;
import io.github.crowdcheck.suite.report.OutputFolder;
import io.github.crowdcheck.suite.report.Screen;
import io.github.crowdcheck.suite.report.Summary;
import io.github.crowdcheck.suite.report.TextSummary;
import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.Verdict;
import io.github.crowdcheck.suite.run.Run;
import io.github.crowdcheck.suite.settings.ConfigFile;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.OptionValue;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.RunOutput;
import io.github.crowdcheck.suite.text.UsageException;
import io.github.crowdcheck.suite.text.Visible;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.jspecify.annotations.Nullable;

/**
 * Runs the suite against the project's mod, and fails the build unless it conforms. The mod has a
 * process of its own, so it shares no library with CrowdCheck.
 */
@Mojo(
    name = "verify",
    defaultPhase = LifecyclePhase.VERIFY,
    requiresDependencyResolution = ResolutionScope.TEST,
    threadSafe = true)
public final class VerifyMojo extends RunParameters {
  private static final int LISTED = 20;
  private static final int WIND_UP_SECONDS = 20;

  /** A class of this project to launch as the mod, on the test class path without CrowdCheck. */
  @Parameter(property = "crowdcheck.mainClass")
  @Nullable String mainClass;

  /** The main class's arguments. */
  @Parameter(property = "crowdcheck.arguments")
  List<String> arguments = new ArrayList<>();

  /** Options for the main class's JVM. */
  @Parameter(property = "crowdcheck.jvmArguments")
  List<String> jvmArguments = new ArrayList<>();

  /** A file of settings, which parameters override. Default: crowdcheck.yaml, if it is there. */
  @Parameter(property = "crowdcheck.config")
  @Nullable String config;

  /** Skips the goal. */
  @Parameter(property = "crowdcheck.skip")
  boolean skip;

  /** Skips the goal, as it does all tests. */
  @Parameter(property = "skipTests")
  boolean skipTests;

  /** Skips the goal, as it does integration tests. */
  @Parameter(property = "skipITs")
  boolean skipITs;

  /** Lets the build go on when the mod does not conform. */
  @Parameter(property = "maven.test.failure.ignore")
  boolean testFailureIgnore;

  @Parameter(defaultValue = "${mojoExecution.executionId}", readonly = true)
  String executionId = "default";

  @Parameter(defaultValue = "${maven.test.skip}", readonly = true)
  boolean skipAllTests;

  @Parameter(defaultValue = "${project.basedir}", readonly = true)
  File basedir = new File("");

  @Parameter(defaultValue = "${project.build.directory}", readonly = true)
  File target = new File("");

  @Parameter(defaultValue = "${project.testClasspathElements}", readonly = true)
  List<String> classpath = new ArrayList<>();

  @Parameter(defaultValue = "${project}", readonly = true)
  MavenProject project = new MavenProject();

  @Parameter(defaultValue = "${repositorySystemSession}", readonly = true)
  RepositorySystemSession session = new DefaultRepositorySystemSession();

  @Inject RepositorySystem repositories;

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    if (skip || skipTests || skipITs || skipAllTests) {
      getLog().info("CrowdCheck is skipped.");
      return;
    }
    try {
      Settings settings = settings();
      settings.unusedBaseline(basedir.toPath()).ifPresent(getLog()::warn);
      if (settings.dryRun()) {
        getLog().info(Run.dryRun(settings));
        return;
      }
      Summary summary = run(settings);
      copyForCiServers(settings);
      if (summary.run.verdict() != Verdict.CONFORMS) {
        String failure =
            (summary.run.verdict() == Verdict.FAILS
                    ? "The mod fails CrowdCheck.\n"
                    : "CrowdCheck reached no verdict.\n")
                + Visible.inert(new TextSummary(LISTED).of(summary))
                + "\nReport: "
                + RunOutput.PAGE.in(settings.out());
        if (!testFailureIgnore) {
          throw new MojoFailureException(failure);
        }
        getLog().error(failure);
      }
    } catch (UsageException | IOException e) {
      throw new MojoExecutionException(e.getMessage(), e);
    }
  }

  /** CI servers look for Surefire's files without being told. */
  private void copyForCiServers(Settings settings) throws IOException {
    String name =
        "TEST-crowdcheck"
            + (executionId.startsWith("default")
                ? ""
                : "-" + executionId.replaceAll("[^\\w.-]", "-"))
            + ".xml";
    Files.copy(
        RunOutput.JUNIT.in(settings.out()),
        Files.createDirectories(target.toPath().resolve("surefire-reports")).resolve(name),
        StandardCopyOption.REPLACE_EXISTING);
  }

  private Settings settings() throws IOException {
    Path base = basedir.toPath();
    Map<Option, OptionValue> given = given(base);
    Map<Option, OptionValue> check = checkOptions(base);
    if (!check.isEmpty()) {
      given.keySet().removeAll(CheckLine.DROPPED);
      given.putAll(check);
    }
    if (mainClass != null) {
      if (given.containsKey(Option.COMMAND)) {
        throw new UsageException("Give either mainClass or command, not both.");
      }
      given.put(
          Option.COMMAND, new OptionValue(javaCommand(mainClass), "The parameter mainClass", base));
    }
    given.putIfAbsent(
        Option.OUT, new OptionValue(List.of("crowdcheck"), "The build directory", target.toPath()));
    Map<Option, OptionValue> values =
        ConfigFile.read(
            config == null ? ConfigFile.in(base) : base.resolve(config), config != null, given);
    if (values.containsKey(Option.GLUE)) {
      values.putIfAbsent(Option.STEPS, new OptionValue(classpath, "The test class path", base));
    }
    Path features = base.resolve(Path.of("src", "test", "features"));
    if (check.isEmpty() && holdsFeatures(features)) {
      values.merge(
          Option.FEATURES,
          new OptionValue(List.of(features.toString()), "src/test/features", base),
          (own, usual) ->
              new OptionValue(
                  Stream.concat(own.texts().stream(), usual.texts().stream()).toList(),
                  own.origin(),
                  own.base()));
    }
    return Settings.of(values);
  }

  /** The class path goes in a file, as it can be longer than a Windows command line. */
  private List<String> javaCommand(String main) throws IOException {
    Path file = Files.createDirectories(target.toPath()).resolve("crowdcheck-classpath.args");
    List<String> own = new ModClassPath(project, repositories, session).withoutKit(classpath);
    Files.writeString(
        file,
        "-cp \"" + String.join(File.pathSeparator, own).replace("\\", "\\\\") + "\"",
        Charset.forName(System.getProperty("native.encoding")));
    return Stream.of(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()),
            jvmArguments,
            List.of("@" + file, main),
            arguments)
        .flatMap(List::stream)
        .toList();
  }

  private static boolean holdsFeatures(Path folder) throws IOException {
    try (Stream<Path> files = Files.isDirectory(folder) ? Files.walk(folder) : Stream.empty()) {
      return files.anyMatch(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".feature"));
    }
  }

  private static String checkLine(Cause cause, Settings settings) {
    List<String> words = new ArrayList<>(List.of("mvn", "verify"));
    CheckLine.options(cause, settings)
        .forEach(
            (option, value) ->
                words.add("-D" + property(option) + (value.isEmpty() ? "" : "=" + value)));
    return CheckLine.of(words, settings);
  }

  private static String property(Option option) {
    return "crowdcheck." + option.key();
  }

  /**
   * Returns the options of a cause's "check" line, if that started this build. Maven would let the
   * POM override them, and then the reproducer would not run.
   */
  private Map<Option, OptionValue> checkOptions(Path base) {
    Map<Option, OptionValue> typed = new EnumMap<>(Option.class);
    for (Option option :
        List.of(Option.FEATURES, Option.TAGS, Option.OUT, Option.SEED, Option.STRICT)) {
      String value = session.getUserProperties().get(property(option));
      if (value != null) {
        typed.put(option, new OptionValue(List.of(value), "-D" + property(option), base));
      }
    }
    return ConfigFile.checksAReproducer(typed) ? typed : Map.of();
  }

  private Summary run(Settings settings) {
    ConsoleReport console =
        new ConsoleReport(
            new Screen(
                getLog()::info, Charset.forName(System.getProperty("native.encoding")), false),
            cause -> checkLine(cause, settings),
            settings.verbose());
    Run run =
        new Run(
            settings,
            console,
            new BufferedReader(new InputStreamReader(System.in, Charset.defaultCharset())));
    CompletableFuture<Boolean> over = new CompletableFuture<>();
    // On Ctrl-C the mod must still be ended. Afterwards the hook has nothing to do.
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  run.cancel();
                  over.completeOnTimeout(false, WIND_UP_SECONDS, TimeUnit.SECONDS).join();
                }));
    try (OutputFolder folder = new OutputFolder(settings.out())) {
      Summary summary = console.sumUp(run.execute(folder));
      folder.publish(summary);
      folder.notices().forEach(getLog()::info);
      return summary;
    } finally {
      over.complete(true);
    }
  }
}
