package io.github.crowdcheck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.crowdcheck.suite.report.Screen;
import io.github.crowdcheck.suite.text.Consoles;
import io.github.crowdcheck.suite.text.Visible;
import io.github.crowdcheck.suite.windows.WindowsConsole;
import io.github.crowdcheck.suite.windows.WindowsConsole.Standard;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.function.Consumer;
import picocli.CommandLine.Help.Ansi;

/** The process's own streams. */
final class Terminal {
  private static final BufferedReader KEYBOARD =
      new BufferedReader(
          WindowsConsole.of(Standard.IN)
              .map(WindowsConsole::reader)
              .orElseGet(() -> new InputStreamReader(System.in, charset(Standard.IN))));

  private Terminal() {}

  static Screen screen() {
    return on(Standard.OUT, System.out, colour(), Consoles.interactive());
  }

  static Screen errors() {
    return on(Standard.ERROR, System.err, false, false);
  }

  static BufferedReader keyboard() {
    return KEYBOARD;
  }

  static boolean colour() {
    return Consoles.interactive()
        && System.getenv().getOrDefault("NO_COLOR", "").isEmpty()
        && !"dumb".equals(System.getenv("TERM"))
        && WindowsConsole.of(Standard.OUT)
            .map(WindowsConsole::enableColour)
            .orElseGet(Ansi.AUTO::enabled);
  }

  private static Screen on(Standard which, PrintStream stream, boolean colour, boolean rewritable) {
    Optional<WindowsConsole> window = WindowsConsole.of(which);
    Charset charset = window.isPresent() ? UTF_8 : charset(which);
    // The fonts of cmd's and PowerShell's windows cannot show the symbol for NUL.
    Consumer<String> write =
        window
            .<Consumer<String>>map(
                console -> text -> console.write(text.replace(Visible.NUL, Screen.SPELT_NUL)))
            .orElse(
                text -> {
                  stream.writeBytes(text.getBytes(charset));
                  stream.flush();
                });
    return new Screen(
        line -> write.accept(line + System.lineSeparator()),
        charset,
        colour,
        rewritable ? write : null);
  }

  /** A terminal, or a pipe on Windows, has its own encoding. Every other stream uses UTF-8. */
  private static Charset charset(Standard stream) {
    return WindowsConsole.pipeCharset(stream)
        .orElseGet(
            () -> Consoles.interactive() ? requireNonNull(System.console()).charset() : UTF_8);
  }
}
