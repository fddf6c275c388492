package io.github.crowdcheck.cli;

import io.github.crowdcheck.suite.run.Run;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.Settings;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    customSynopsis = "crowdcheck run [OPTIONS] [-- COMMAND...]",
    footer = {
      "",
      "Examples:",
      "  crowdcheck run --pack MyGame.cs",
      "  crowdcheck run --instant-effect heal --timed-effect slow -- python mod.py",
      "  crowdcheck run --connector PubSub --instant-effect heal -- node mod.js",
      "  crowdcheck run --tags @every-effect --exclude-effects kill,reset*",
      "  crowdcheck run --baseline known.json --update-baseline"
    },
    description = {
      "Run the suite against your mod.",
      "With a COMMAND it launches the mod; without, it waits for a game started by hand."
    })
final class RunCommand implements Callable<Integer> {
  @Mixin final ConfigFlag config = new ConfigFlag();

  @Parameters(paramLabel = "COMMAND", description = "The command that launches the mod, after --.")
  private List<String> command = new ArrayList<>();

  @Mixin final Flags flags = new Flags(EnumSet.complementOf(EnumSet.of(Option.COMMAND)));

  @Override
  public Integer call() {
    Settings settings = Settings.of(config.values(flags, command));
    settings.unusedBaseline(config.folder()).ifPresent(Terminal.screen()::print);
    if (settings.dryRun()) {
      Terminal.screen().print(Run.dryRun(settings));
      return 0;
    }
    return SuiteRun.perform(settings, cause -> flags.check(cause, command, settings));
  }
}
