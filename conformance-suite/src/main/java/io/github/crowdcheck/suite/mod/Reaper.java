package io.github.crowdcheck.suite.mod;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.crowdcheck.suite.windows.Windows;
import java.io.File;
import java.io.IOException;
import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A shell that ends a launched mod if CrowdCheck is killed. It waits for the end of its input,
 * which comes however this JVM ends. On Windows the mod's job object does this work.
 */
final class Reaper {
  /**
   * Each line of input lists the mod's processes. On Linux, the marker also finds those that began
   * after the last line. Signals to the whole process group are ignored, in order to clean up.
   */
  private static final String SCRIPT =
      """
      trap '' HUP INT TERM
      marked() { grep -lsF -e "$0" /proc/[0-9]*/environ | cut -d/ -f3; }
      while read -r line; do known=$line; done
      kill $known $(marked)
      sleep 1
      kill -9 $known $(marked)
      """;

  private final @Nullable Process shell;
  private String told = "";

  /**
   * Starts the shell.
   *
   * @param marker a {@code NAME=value} that only the mod's processes have in their environment
   */
  Reaper(String marker) {
    shell = Windows.PRESENT ? null : start(marker);
  }

  private static @Nullable Process start(String marker) {
    ProcessBuilder builder =
        new ProcessBuilder("/bin/sh", "-c", SCRIPT, marker)
            .directory(new File("/"))
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    // Variables such as BASH_ENV would have the shell run the user's scripts.
    builder.environment().keySet().retainAll(Set.of("PATH"));
    try {
      return builder.start();
    } catch (IOException noShell) {
      return null; // The mod is still ended whenever CrowdCheck is not killed.
    }
  }

  /** Says which processes are the mod's now. The system may reuse the ids of those that ended. */
  synchronized void follow(Collection<ProcessHandle> processes) {
    String line =
        processes.stream()
            .map(process -> String.valueOf(process.pid()))
            .sorted()
            .collect(Collectors.joining(" ", "", "\n"));
    if (shell != null && !line.equals(told)) {
      told = line;
      try {
        shell.getOutputStream().write(line.getBytes(UTF_8));
        shell.getOutputStream().flush();
      } catch (IOException gone) {
        // The shell has been dismissed, or was ended from outside.
      }
    }
  }

  /** Ends the shell, once the mod has ended. */
  void dismiss() {
    if (shell != null) {
      shell.destroyForcibly();
    }
  }
}
