package io.github.crowdcheck.suite.catalog;

import static java.util.Objects.requireNonNull;

import io.github.crowdcheck.suite.text.TextFiles;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The text of one feature.
 *
 * @param name where it came from, for messages
 */
public record FeatureFile(String name, String text, boolean bundled) {
  private static final String BUNDLED = "/io/github/crowdcheck/features";

  /** Returns the file and a line of it, for messages. */
  public String place(int line) {
    return name + ", line " + line;
  }

  /** Returns the features that come with CrowdCheck, sorted by name. */
  static List<FeatureFile> allBundled() {
    try {
      URI uri = requireNonNull(FeatureFile.class.getResource(BUNDLED)).toURI();
      if (!uri.getScheme().equals("jar")) {
        return read(Path.of(uri), true);
      }
      URL jar = ((JarURLConnection) uri.toURL().openConnection()).getJarFileURL();
      try (FileSystem files = FileSystems.newFileSystem(Path.of(jar.toURI()))) {
        return read(files.getPath(BUNDLED), true);
      }
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("The bundled features cannot be read", e);
    }
  }

  /** Returns the features in a user's folder and below it, or the one in a file. */
  static List<FeatureFile> in(Path folder) {
    try {
      List<FeatureFile> found = read(folder, false);
      if (found.isEmpty()) {
        throw new UsageException("--features: there is no .feature file in " + folder + ".");
      }
      return found;
    } catch (IOException e) {
      throw UsageException.cannot("read the features in " + folder, e);
    } catch (UncheckedIOException e) {
      throw UsageException.cannot("read the features in " + folder, requireNonNull(e.getCause()));
    }
  }

  private static List<FeatureFile> read(Path folder, boolean bundled) throws IOException {
    try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(
              file ->
                  file.toString().toLowerCase(Locale.ROOT).endsWith(".feature")
                      && Files.isRegularFile(file))
          .sorted(
              bundled
                  ? Comparator.<Path, String>comparing(file -> file.getFileName().toString())
                  : Comparator.<Path>naturalOrder())
          .map(
              file ->
                  new FeatureFile(
                      (bundled ? folder.relativize(file) : file).toString(),
                      TextFiles.read(file),
                      bundled))
          .toList();
    }
  }
}
