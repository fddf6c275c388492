package io.github.crowdcheck.suite.mod;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.crowdcheck.suite.windows.Windows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** A process and all that it started, including children whose parent has already gone. */
final class ProcessTree {
  private static final Duration POLITE = Duration.ofSeconds(1);
  private static final Path PROC = Path.of("/proc");

  private final Set<ProcessHandle> seen = ConcurrentHashMap.newKeySet();
  private final Process root;
  private final String marker;
  private final Reaper reaper;

  /**
   * Begins to follow a process.
   *
   * @param marker a {@code NAME=value} that only this tree has in its environment
   */
  ProcessTree(Process root, String marker) {
    this.root = root;
    this.marker = marker;
    seen.add(root.toHandle());
    reaper = new Reaper(marker);
    reaper.follow(seen);
  }

  /**
   * Remembers the current descendants. Outside a job, an orphan is no longer anyone's descendant.
   */
  void survey() {
    seen.removeIf(process -> !process.isAlive());
    root.descendants().forEach(seen::add);
    List.copyOf(seen).forEach(process -> process.descendants().forEach(seen::add));
    reaper.follow(seen);
  }

  boolean anyAlive() {
    return !members().isEmpty();
  }

  /** Asks every member to end, and forces those that do not. */
  void end() {
    List<ProcessHandle> members = members();
    members.forEach(ProcessHandle::destroy);
    awaitExit(members);
    members = members();
    members.forEach(ProcessHandle::destroyForcibly);
    root.destroy();
    awaitExit(members);
    reaper.dismiss();
  }

  private List<ProcessHandle> members() {
    if (!Windows.PRESENT && Files.isDirectory(PROC)) {
      ProcessHandle.allProcesses()
          .filter(process -> procFile(process, "environ").contains(marker + '\0'))
          .forEach(seen::add);
    }
    survey();
    // Where nothing reaps orphans, as in many containers, a dead one still counts as alive.
    return seen.stream()
        .filter(process -> Windows.PRESENT || !procFile(process, "stat").contains(") Z "))
        .toList();
  }

  private static String procFile(ProcessHandle process, String name) {
    try {
      return Files.readString(PROC.resolve(process.pid() + "/" + name), ISO_8859_1);
    } catch (IOException notOursOrNotLinux) {
      return "";
    }
  }

  private static void awaitExit(List<ProcessHandle> processes) {
    CompletableFuture.allOf(
            processes.stream().map(ProcessHandle::onExit).toArray(CompletableFuture<?>[]::new))
        .completeOnTimeout(null, POLITE.toMillis(), TimeUnit.MILLISECONDS)
        .join();
  }
}
