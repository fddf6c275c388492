package io.github.crowdcheck.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;

/** Stalls this JVM, and so every run in it, while the mods run on. It needs a POSIX shell. */
final class OwnStall {
  private OwnStall() {}

  static void lasting(int seconds) throws IOException, InterruptedException {
    Process stopper =
        new ProcessBuilder(
                "sh",
                "-c",
                "kill -STOP $0; sleep $1; kill -CONT $0",
                String.valueOf(ProcessHandle.current().pid()),
                String.valueOf(seconds))
            .start();
    assertThat(stopper.waitFor()).isZero();
  }
}
