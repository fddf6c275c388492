package io.github.crowdcheck.cli;

import io.github.crowdcheck.suite.settings.ConfigFile;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.OptionValue;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The {@code --config} flag of the commands that read crowdcheck.yaml. */
final class ConfigFlag {
  @CommandLine.Option(
      names = "--config",
      paramLabel = "FILE",
      description =
          "A file with these options as keys. Flags override it. Default: crowdcheck.yaml or"
              + " crowdcheck.yml, if it is there.")
  @Nullable Path file;

  Path folder() {
    return file == null ? Path.of("") : file.resolveSibling("");
  }

  /** Returns the file's options, overridden by the flags and the mod's command. */
  Map<Option, OptionValue> values(Flags flags, List<String> command) {
    Map<Option, OptionValue> values =
        ConfigFile.read(
            file == null ? ConfigFile.in(folder()) : file, file != null, flags.given(command));
    if (!flags.has(Option.JOBS)) {
      values.remove(Option.JOBS); // Only "run" launches several copies of the mod.
    }
    return values;
  }
}
