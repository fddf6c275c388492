package io.github.crowdcheck.suite.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Temporary folders. */
public final class Folders {
  private Folders() {}

  public static Path temporary(String purpose) {
    try {
      return Files.createTempDirectory("crowdcheck-" + purpose + "-");
    } catch (IOException e) {
      throw UsageException.cannot("make a folder in " + System.getProperty("java.io.tmpdir"), e);
    }
  }

  /** Deletes a folder with everything in it, without following links. */
  public static void delete(Path folder) throws IOException {
    if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
      try (Stream<Path> paths = Files.walk(folder)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  /** Deletes a temporary folder, if it can. */
  public static void discard(Path folder) {
    try {
      delete(folder);
    } catch (IOException | UncheckedIOException stillInUse) {
      // The system clears its temporary files in the end.
    }
  }
}
