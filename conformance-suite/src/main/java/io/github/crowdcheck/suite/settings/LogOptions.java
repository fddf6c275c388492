package io.github.crowdcheck.suite.settings;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Where the game's log is, and how it shows that an effect happened. */
public record LogOptions(Optional<Path> file, Optional<AppliedPattern> pattern) {
  /** The game may not have created the file yet. Opening a pipe or a device could block. */
  static void checkFile(OptionValue value, List<Path> log) {
    if (value.text().isBlank() || (Files.exists(log.get(0)) && !Files.isRegularFile(log.get(0)))) {
      throw value.wrong("is not a file. Name the log file that the game writes.");
    }
  }
}
