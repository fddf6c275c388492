package io.github.crowdcheck.cli;

import io.github.crowdcheck.suite.settings.ConfigFile;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.OptionValue;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.UsageException;
import io.github.crowdcheck.suite.text.Visible;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    customSynopsis = "crowdcheck run [OPTIONS] [-- COMMAND...]",
    description = {
      "Run the suite against your mod.",
      "With a COMMAND it launches the mod; without, it waits for a game started by hand."
    })
final class RunCommand implements Callable<Integer> {
  @picocli.CommandLine.Option(
      names = "--config",
      paramLabel = "FILE",
      description =
          "A file with these options as keys. Flags win. Default: crowdcheck.yaml, if it is there.")
  private @Nullable Path config;

  @Parameters(paramLabel = "COMMAND", description = "The command that launches the mod, after --.")
  private List<String> command = new ArrayList<>();

  private final CommandSpec spec = CommandSpec.forAnnotatedObject(this);

  CommandSpec spec() {
    Flags.declare(spec, EnumSet.complementOf(EnumSet.of(Option.COMMAND)));
    return spec;
  }

  @Override
  public Integer call() {
    List<String> args = spec.commandLine().getParseResult().originalArgs();
    if (!command.isEmpty() && args.indexOf("--") != args.size() - command.size() - 1) {
      throw new UsageException(
          "Unexpected \""
              + Visible.line(command.get(0))
              + "\". Put the mod's command after --, and quotes around a value that has spaces.");
    }
    Path file = Objects.requireNonNullElse(config, Path.of(ConfigFile.DEFAULT_NAME));
    Map<Option, OptionValue> values = new EnumMap<>(Option.class);
    if (config != null || Files.exists(file)) {
      values.putAll(ConfigFile.read(file));
    }
    Map<Option, OptionValue> flags = Flags.given(spec);
    if (flags.containsKey(Option.SCENARIO)) {
      values.remove(Option.TAGS); // A scenario named here is wanted, whatever the file selects.
    }
    values.putAll(flags);
    if (!command.isEmpty()) {
      values.put(Option.COMMAND, OptionValue.flag(Option.COMMAND, command));
    }
    Settings settings = Settings.of(values);
    return Verification.perform(
        settings, scenario -> Flags.rerun(spec, scenario, command, settings));
  }
}
