package io.github.crowdcheck.suite.pack;

import io.github.crowdcheck.suite.text.TextFiles;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Looks for pack files in a mod's folder. */
public final class PackSearch {
  private static final int DEPTH = 3;
  private static final int MAX_FILES = 5000;
  private static final Pattern SKIPPED_FOLDERS =
      Pattern.compile("(?i)\\..*|bin|obj|target|node_modules|packages|reports|Library");
  private static final Pattern LOOKS_LIKE_A_PACK =
      Pattern.compile("override\\s+\\w+\\s+Game\\b|SimpleTCPPack\\b|\"effects\"\\s*:");

  private PackSearch() {}

  /** Returns the files in and below the folder that can be read as packs, the nearest first. */
  public static List<Path> below(Path folder) {
    List<Path> files = new ArrayList<>();
    // CrowdCheck's own folder holds only its examples' packs.
    int depth = Files.exists(folder.resolve("crowdcheck.jar")) ? 1 : DEPTH;
    try {
      Files.walkFileTree(
          folder,
          Set.of(),
          depth,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path below, BasicFileAttributes attributes) {
              return !below.equals(folder)
                      && SKIPPED_FOLDERS.matcher(below.getFileName().toString()).matches()
                  ? FileVisitResult.SKIP_SUBTREE
                  : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              if (attributes.isRegularFile() && file.toString().matches("(?is).*\\.(cs|json)")) {
                files.add(file);
              }
              return files.size() < MAX_FILES
                  ? FileVisitResult.CONTINUE
                  : FileVisitResult.TERMINATE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
              return FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException e) {
      throw UsageException.cannot("search " + folder, e);
    }
    return files.stream()
        .filter(PackSearch::isPack)
        .sorted(
            Comparator.comparingInt(Path::getNameCount).thenComparing(Comparator.naturalOrder()))
        .toList();
  }

  private static boolean isPack(Path file) {
    try {
      return LOOKS_LIKE_A_PACK.matcher(TextFiles.read(file)).find()
          && !Pack.read(file).offers().isEmpty();
    } catch (UsageException notOne) {
      return false;
    }
  }
}
