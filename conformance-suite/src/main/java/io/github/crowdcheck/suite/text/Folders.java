package io.github.crowdcheck.suite.text;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Temporary folders. Each has the id of its process in its name, and a locked file beside it, so
 * that a later run can delete the folders of a run that was killed.
 */
public final class Folders {
  private static final Pattern LOCK =
      Pattern.compile("(crowdcheck-[a-z-]+-(\\d{1,18})-\\d+)\\.lock");
  private static final Map<Path, FileChannel> LOCKS = new ConcurrentHashMap<>();
  private static final AtomicBoolean SWEPT = new AtomicBoolean();

  private Folders() {}

  public static Path temporary(String purpose) {
    try {
      Path folder =
          Files.createTempDirectory(
              "crowdcheck-" + purpose + "-" + ProcessHandle.current().pid() + "-");
      lock(folder);
      if (!SWEPT.getAndSet(true)) {
        sweepBeside(folder);
      }
      return folder;
    } catch (IOException e) {
      throw UsageException.cannot("make a folder in " + System.getProperty("java.io.tmpdir"), e);
    }
  }

  private static Path lockFile(Path folder) {
    return folder.resolveSibling(folder.getFileName() + ".lock");
  }

  /** The file is locked while it is empty, so a sweep takes only one with a byte in it. */
  private static void lock(Path folder) {
    try {
      FileChannel channel = FileChannel.open(lockFile(folder), CREATE_NEW, WRITE);
      LOCKS.put(folder, channel);
      channel.lock();
      channel.write(ByteBuffer.allocate(1));
    } catch (IOException noLocksHere) {
      // The folder is still usable. It is only never swept.
    }
  }

  /**
   * Deletes the folders of dead runs that have the same owner as this one. The process id alone
   * would not show that a run is dead, because it may be running in another container.
   */
  private static void sweepBeside(Path own) {
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(own.resolve(".."), "crowdcheck-*.lock")) {
      for (Path file : files) {
        Matcher name = LOCK.matcher(file.getFileName().toString());
        if (name.matches() && ProcessHandle.of(Long.parseLong(name.group(2))).isEmpty()) {
          Path folder = own.resolveSibling(name.group(1));
          if (isAbandoned(file, own)) {
            discard(folder);
          }
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // They do no harm, and the next run tries again.
    }
  }

  private static boolean isAbandoned(Path lockFile, Path own) {
    try {
      if (!Files.isRegularFile(lockFile, NOFOLLOW_LINKS)
          || !Files.getOwner(lockFile, NOFOLLOW_LINKS).equals(Files.getOwner(own))) {
        return false;
      }
      try (FileChannel channel = FileChannel.open(lockFile, WRITE, NOFOLLOW_LINKS)) {
        return channel.size() > 0 && channel.tryLock() != null;
      }
    } catch (IOException | OverlappingFileLockException notOursToJudge) {
      return false;
    }
  }

  /** Deletes a folder with everything in it, without following links. */
  public static void delete(Path folder) throws IOException {
    if (Files.exists(folder, NOFOLLOW_LINKS)) {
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
      FileChannel lock = LOCKS.remove(folder);
      if (lock != null) {
        lock.close();
      }
      delete(folder);
      Files.deleteIfExists(lockFile(folder));
    } catch (IOException | UncheckedIOException stillInUse) {
      // The lock file stays, so a later run tries again.
    }
  }
}
