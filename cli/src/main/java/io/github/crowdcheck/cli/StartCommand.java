package io.github.crowdcheck.cli;

import io.github.crowdcheck.suite.pack.Pack;
import io.github.crowdcheck.suite.pack.PackSearch;
import io.github.crowdcheck.suite.report.CheckLine;
import io.github.crowdcheck.suite.report.Screen;
import io.github.crowdcheck.suite.settings.ConfigFile;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.OptionValue;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.settings.StarterFile;
import io.github.crowdcheck.suite.text.Release;
import io.github.crowdcheck.suite.text.UsageException;
import io.github.crowdcheck.suite.text.Visible;
import io.github.crowdcheck.suite.windows.Windows;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "start",
    description = {
      "Test a mod step by step: choose its pack file, answer a few questions, and get the report.",
      "You can also double-click the program, or drop a pack file on it."
    })
final class StartCommand implements Callable<Integer> {
  private static final String DEMO = "demo";

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The pack file, or a folder to look for it in. Default: the current folder.")
  private String given = "";

  private final Screen screen = Terminal.screen();
  private final Dialogue user = new Dialogue(screen, Terminal.keyboard());
  private Optional<Path> configFile = Optional.empty();

  /** Whether the arguments are those of a double click, or of a file dropped on the program. */
  static boolean isImpliedBy(List<String> arguments) {
    return arguments.isEmpty()
        ? Windows.PRESENT
        : arguments.size() == 1
            && arguments.get(0).matches("(?s)[^-].*[./\\\\].*|[./\\\\].*")
            && new File(arguments.get(0)).exists();
  }

  static List<String> with(List<String> arguments) {
    return Stream.concat(Stream.of("start"), arguments.stream()).toList();
  }

  @Override
  public Integer call() {
    screen.print(
        "CrowdCheck "
            + Release.VERSION
            + " tests a Crowd Control mod. \"crowdcheck --help\" lists its other commands.");
    int code;
    try {
      code = guide();
    } catch (RuntimeException | Error e) {
      code = CrowdCheck.failure(e);
    }
    user.ask("\nPress Enter to close.");
    return code;
  }

  private int guide() {
    for (String place = given; !place.equalsIgnoreCase(DEMO); place = askForPack()) {
      try {
        Optional<Map<Option, OptionValue>> values =
            findSettings(Path.of(place).toAbsolutePath().normalize());
        if (values.isPresent()) {
          return run(values.get());
        }
      } catch (UsageException | InvalidPathException e) {
        screen.print("\n" + e.getMessage());
      }
    }
    return perform(
        DEMO, List.of(), DemoCommand.settings(new EnumMap<>(Option.class), Optional.empty()));
  }

  /**
   * Runs the suite. The check lines are for the command, with the flags that give it the same
   * settings.
   */
  private int perform(String command, List<String> flags, Settings settings) {
    return SuiteRun.perform(
        settings,
        cause ->
            CheckLine.of(
                Stream.of(
                        List.of("crowdcheck", command),
                        CheckLine.words(CheckLine.options(cause, settings)),
                        flags)
                    .flatMap(List::stream)
                    .toList(),
                settings),
        this::open);
  }

  private String askForPack() {
    return user.path(
            "\nDrag your pack file (.cs or .json) into this window and press Enter, or type "
                + DEMO
                + " to see the sample mod tested.")
        .orElseThrow(() -> new UsageException("No pack file was given."));
  }

  /** Returns the settings for the file or folder, and writes crowdcheck.yaml if there is none. */
  private Optional<Map<Option, OptionValue>> findSettings(Path place) {
    if (place.toString().matches("(?is).*\\.ya?ml")) {
      return Optional.of(read(place, Map.of()));
    }
    if (Files.isDirectory(place)) {
      return Files.exists(ConfigFile.in(place))
          ? findSettings(ConfigFile.in(place))
          : user.choose("Which pack is it?", PackSearch.below(place)).flatMap(this::findSettings);
    }
    Path file = ConfigFile.in(place.resolveSibling(""));
    Map<Option, OptionValue> values = new EnumMap<>(Option.class);
    put(values, Option.PACK, place.toString());
    if (!Files.exists(file)) {
      StarterFile.write(confirmEffects(values), file, false);
      screen.print("Wrote " + file + ". Edit it to change these choices.");
    } else if (Settings.of(ConfigFile.read(file))
        .pack()
        .filter(other -> !other.file().normalize().equals(place))
        .isPresent()) {
      screen.print(file + " is for another pack, so it is left alone.");
      confirmEffects(values);
      put(values, Option.OUT, place.resolveSibling("reports").toString());
      return Optional.of(values);
    }
    return Optional.of(read(file, values));
  }

  private Map<Option, OptionValue> read(Path file, Map<Option, OptionValue> overrides) {
    screen.print("Using " + file + ".");
    configFile = Optional.of(file);
    Map<Option, OptionValue> values = ConfigFile.read(file, true, overrides);
    values.putIfAbsent(
        Option.OUT,
        OptionValue.flag(Option.OUT, List.of(file.resolveSibling("reports").toString())));
    return values;
  }

  /** Shows the proposed effects, and lets the user choose others. */
  private Settings confirmEffects(Map<Option, OptionValue> values) {
    Settings proposed = Settings.of(values);
    screen.print("");
    proposed.notices().forEach(notice -> screen.print(Visible.line(notice)));
    confirmEffects(values, Option.INSTANT_EFFECT, "instant", proposed.instantEffects());
    confirmEffects(values, Option.TIMED_EFFECT, "timed", proposed.timedEffects());
    return Settings.of(values);
  }

  private void confirmEffects(
      Map<Option, OptionValue> values, Option option, String kind, List<String> codes) {
    user.ask(
            "\nPress Enter to "
                + (codes.isEmpty()
                    ? "skip " + kind + " effects"
                    : "use " + Visible.line(String.join(", ", codes)))
                + ", or type the code of a harmless "
                + kind
                + " effect, or none.")
        .filter(answer -> !answer.isEmpty())
        .ifPresent(answer -> put(values, option, answer));
  }

  private int run(Map<Option, OptionValue> values) {
    if (!values.containsKey(Option.PASSWORD)
        && Settings.of(values).pack().filter(Pack::login).isPresent()) {
      user.ask("\nThe pack has a login. Type the password that is set in the mod.")
          .filter(answer -> !answer.isEmpty())
          .ifPresent(answer -> put(values, Option.PASSWORD, answer));
    }
    Settings settings = Settings.of(values);
    if (!settings.launched()) {
      user.ask(
          "\n"
              + "Close the Crowd Control app, and press Enter. Then start the game, and load a save"
              + " that you can afford to lose.");
    }
    List<String> flags = new ArrayList<>();
    configFile.ifPresent(file -> flags.addAll(List.of("--config", file.toString())));
    values.forEach(
        (option, value) -> {
          if (option != Option.OUT && value.origin().equals(option.flag())) {
            flags.addAll(List.of(option.flag(), value.texts().get(0)));
          }
        });
    return perform("run", flags, settings);
  }

  private void open(Path page) {
    String browser = System.getenv().getOrDefault("BROWSER", "");
    if (browser.isBlank() && Windows.open(page)) {
      return;
    }
    String opener = System.getProperty("os.name").startsWith("Mac") ? "open" : "xdg-open";
    try {
      new ProcessBuilder(browser.isBlank() ? opener : browser, page.toString())
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException e) {
      screen.print("No browser could be started, so open the report yourself.");
    }
  }

  private static void put(Map<Option, OptionValue> values, Option option, String text) {
    values.put(option, OptionValue.flag(option, List.of(text)));
  }
}
