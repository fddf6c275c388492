package io.github.crowdcheck.cli;

import io.github.crowdcheck.suite.replay.Fixtures;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.OptionValue;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Folders;
import io.github.crowdcheck.suite.text.Visible;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    customSynopsis = "crowdcheck replay FILE [OPTIONS] [-- COMMAND...]",
    description =
        "Play the app's or the cloud's side of a recording to your mod. Its effects really run.",
    footer = {
      "",
      "Examples:",
      "  crowdcheck replay stream.jsonl --port 58430",
      "  crowdcheck replay stream.jsonl --speed 10 -- python mod.py"
    })
final class ReplayCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "A transcript, or a name from \"crowdcheck list fixtures\".")
  String file = "";

  @Mixin final ConfigFlag config = new ConfigFlag();

  @Parameters(
      index = "1..*",
      paramLabel = "COMMAND",
      description = "The command that launches the mod, after --.")
  List<String> command = new ArrayList<>();

  @Mixin final Flags flags = new Flags(Flags.withoutSuite());

  @Override
  public Integer call() throws IOException {
    Map<Option, OptionValue> values = config.values(flags, command);
    Path folder = Folders.temporary("replay");
    try {
      String name = Fixtures.resolve(Path.of("").toAbsolutePath(), file);
      Files.writeString(
          folder.resolve("replay.feature"),
          "Feature: Replay\n@id:replay\nScenario: "
              + Visible.line(new File(file).getName())
              + " is replayed\nWhen the recording \""
              + name.replace('\\', '/').replace("\"", "\\\"")
              + "\" is replayed\n");
      values.remove(Option.TAGS);
      values.put(Option.FEATURES, OptionValue.flag(Option.FEATURES, List.of(folder.toString())));
      values.put(Option.SCENARIO, OptionValue.flag(Option.SCENARIO, List.of("replay")));
      Settings settings = Fixtures.settings(file, values);
      return SuiteRun.perform(
          settings, cause -> flags.commandLine(List.of(file), Set.of(), command, settings));
    } finally {
      Folders.discard(folder);
    }
  }
}
