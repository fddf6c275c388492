package io.github.crowdcheck.cli;

import io.github.crowdcheck.suite.report.Screen;
import io.github.crowdcheck.suite.settings.ConfigFile;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.OptionValue;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.settings.StarterFile;
import io.github.crowdcheck.suite.text.UsageException;
import io.github.crowdcheck.suite.text.Visible;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    customSynopsis = "crowdcheck init --pack FILE [OPTIONS] [-- COMMAND...]",
    description = "Write crowdcheck.yaml from a pack file, C# or JSON.",
    footer = {
      "",
      "Examples:",
      "  crowdcheck init --pack MyGame.cs",
      "  crowdcheck init --pack pack.json --instant-effect heal -- node mod.js"
    })
final class InitCommand implements Runnable {
  @CommandLine.Option(
      names = "--force",
      description = "Replace a crowdcheck.yaml that is already there.")
  boolean force;

  @Parameters(paramLabel = "COMMAND", description = "The command that launches the mod, after --.")
  List<String> command = new ArrayList<>();

  @Mixin
  final Flags flags =
      new Flags(
          EnumSet.of(Option.PACK, Option.CONNECTOR, Option.INSTANT_EFFECT, Option.TIMED_EFFECT));

  @Override
  public void run() {
    Map<Option, OptionValue> values = flags.given(command);
    if (!values.containsKey(Option.PACK)) {
      throw new UsageException("Name the pack file, as in \"crowdcheck init --pack MyGame.cs\".");
    }
    Settings settings = Settings.of(values);
    Path file = ConfigFile.in(Path.of(""));
    StarterFile.write(settings, file, force);
    Screen screen = Terminal.screen();
    settings.notices().forEach(notice -> screen.print(Visible.line(notice)));
    screen.print(
        "\nWrote "
            + file
            + ". Check the effects in it"
            + (settings.launched() ? "" : ", close the Crowd Control app")
            + ", then run \"crowdcheck run\".");
  }
}
