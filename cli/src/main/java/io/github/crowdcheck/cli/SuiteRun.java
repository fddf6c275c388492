package io.github.crowdcheck.cli;

import io.github.crowdcheck.suite.report.ConsoleReport;
import io.github.crowdcheck.suite.report.OutputFolder;
import io.github.crowdcheck.suite.report.Screen;
import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.Verdict;
import io.github.crowdcheck.suite.run.Run;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.windows.WindowsConsole;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntSupplier;

/** A run from the command line: with live progress, reports, and a clean end on Ctrl-C. */
final class SuiteRun {
  /** After Ctrl-C, how long to wait for the mod to end and the reports to be written. */
  private static final Duration SHUTDOWN_TIMEOUT = Duration.ofSeconds(20);

  private SuiteRun() {}

  /** Runs the suite, and returns the exit code. */
  static int perform(Settings settings, Function<Cause, String> check) {
    return perform(settings, check, page -> {});
  }

  /** Runs the suite, and passes the report's path to {@code written} once the report exists. */
  static int perform(Settings settings, Function<Cause, String> check, Consumer<Path> written) {
    Screen screen = Terminal.screen();
    ConsoleReport console = new ConsoleReport(screen, check, settings.verbose());
    Run run = new Run(settings, console, Terminal.keyboard());
    return untilInterrupted(
        run::cancel,
        () -> {
          // The user clicks back and forth between the game and this window.
          Optional<Runnable> allowClicks =
              WindowsConsole.of(WindowsConsole.Standard.IN).map(WindowsConsole::ignoreClicks);
          try (OutputFolder out = new OutputFolder(settings.out())) {
            int code = conclude(run.execute(out), console, out);
            written.accept(out.page().toAbsolutePath().normalize());
            return code;
          } finally {
            allowClicks.ifPresent(Runnable::run);
          }
        });
  }

  /** Prints the summary, writes the reports, and returns the exit code. */
  static int conclude(RunResult result, ConsoleReport console, OutputFolder out) {
    out.publish(console.sumUp(result));
    out.notices().forEach(Terminal.screen()::print);
    Terminal.screen().print("Report: " + out.page().toAbsolutePath().normalize());
    return result.verdict().exitCode();
  }

  /**
   * Does work that returns an exit code. Ctrl-C cancels it, and the process then ends with that
   * code.
   */
  static int untilInterrupted(Runnable cancel, IntSupplier work) {
    CompletableFuture<Integer> exitCode = new CompletableFuture<>();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  if (!exitCode.isDone()) {
                    cancel.run();
                    Runtime.getRuntime()
                        .halt(
                            exitCode
                                .completeOnTimeout(
                                    Verdict.INCOMPLETE.exitCode(),
                                    SHUTDOWN_TIMEOUT.toSeconds(),
                                    TimeUnit.SECONDS)
                                .join());
                  }
                }));
    int code = Verdict.INCOMPLETE.exitCode();
    try {
      code = work.getAsInt();
    } catch (RuntimeException | Error e) {
      code = CrowdCheck.failure(e);
    } finally {
      exitCode.complete(code);
    }
    return code;
  }
}
