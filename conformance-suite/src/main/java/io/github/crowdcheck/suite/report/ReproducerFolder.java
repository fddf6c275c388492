package io.github.crowdcheck.suite.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.Reproducer;
import io.github.crowdcheck.suite.result.ReproducerText;
import io.github.crowdcheck.suite.text.TextFiles;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The reproducers folder. A file there is a run's own only while its first line has the checksum of
 * its name and text. One that was edited, copied or renamed is the user's, and is never replaced.
 */
final class ReproducerFolder {
  static final String NAME = "reproducers";

  private static final String ENDING = ".feature";

  private final Path folder;
  private final Map<Path, String> planned = new LinkedHashMap<>();
  private final Set<Path> kept = new HashSet<>();

  ReproducerFolder(Path out) {
    folder = out.resolve(NAME);
  }

  /** Keeps the file as it is, because it is being run or is still needed. */
  void keep(Path file) {
    kept.add(real(file));
  }

  /** Returns the cause with the path that its reproducer will be written to. */
  Cause plan(Cause cause) {
    if (cause.reproducer().isEmpty()
        || cause.reproducerFile().isPresent()
        || (Files.exists(folder, LinkOption.NOFOLLOW_LINKS) && !Files.isDirectory(folder))) {
      return cause;
    }
    Reproducer reproducer = cause.reproducer().orElseThrow();
    for (int number = 1; ; number++) {
      String name = ReproducerText.fileName(cause) + (number == 1 ? "" : "-" + number) + ENDING;
      Path file = folder.resolve(name);
      String text = signed(name, ReproducerText.feature(cause, reproducer, name));
      boolean free =
          !Files.exists(file, LinkOption.NOFOLLOW_LINKS)
              || isReplaceable(file)
              || read(file).equals(text);
      if (free && planned.putIfAbsent(file, text) == null) {
        return cause.with(Optional.of(reproducer.storedAs(NAME + "/" + name)));
      }
    }
  }

  /** Replaces the reproducers of earlier runs with the planned ones. */
  void write() throws IOException {
    if (Files.isDirectory(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.filter(this::isReplaceable).toList()) {
          Files.delete(file);
        }
      }
    } else if (!planned.isEmpty()) {
      Files.createDirectories(folder);
    }
    for (Map.Entry<Path, String> file : planned.entrySet()) {
      if (!Files.exists(file.getKey(), LinkOption.NOFOLLOW_LINKS)) {
        writeWhole(file.getKey(), file.getValue());
      }
    }
  }

  private static void writeWhole(Path file, String text) throws IOException {
    try {
      Files.write(file, text.getBytes(UTF_8));
    } catch (IOException e) {
      Files.deleteIfExists(file); // A later run would take half a file for the user's.
      throw e;
    }
  }

  private boolean isReplaceable(Path file) {
    String text = file.toString().endsWith(ENDING) ? read(file) : "";
    return !kept.contains(real(file))
        && text.equals(
            signed(file.getFileName().toString(), text.substring(text.indexOf('\n') + 1)));
  }

  private static String signed(String name, String feature) {
    return "# Written by CrowdCheck (%s). To keep it as a test, copy it to your --features folder.\n%s"
        .formatted(ReproducerText.checksum(name + feature), feature);
  }

  private static String read(Path file) {
    try {
      return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) ? TextFiles.read(file) : "";
    } catch (UsageException unreadable) {
      return "";
    }
  }

  private static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException missing) {
      return file;
    }
  }
}
