package io.github.crowdcheck.suite.text;

import java.io.Console;
import java.util.Optional;

/** Detects whether a person at a terminal, rather than a script, runs this process. */
public final class Consoles {
  private Consoles() {}

  /** From Java 22 a console can also be a pipe, and {@code isTerminal} tells which it is. */
  public static boolean interactive() {
    return Optional.ofNullable(System.console())
        .filter(
            console -> {
              try {
                return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
              } catch (ReflectiveOperationException olderJava) {
                return true;
              }
            })
        .isPresent();
  }
}
