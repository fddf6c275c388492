package io.github.crowdcheck.cli;

import io.github.crowdcheck.suite.lint.Lint;
import io.github.crowdcheck.suite.replay.Fixtures;
import io.github.crowdcheck.suite.report.CheckLine;
import io.github.crowdcheck.suite.report.ConsoleReport;
import io.github.crowdcheck.suite.report.OutputFolder;
import io.github.crowdcheck.suite.report.Screen;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.Settings;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "lint",
    description = "Apply every rule to a recording, with no mod present.",
    footer = {
      "",
      "Examples:",
      "  crowdcheck lint stream.jsonl",
      "  crowdcheck lint reports/transcript.jsonl --strict --out again"
    })
final class LintCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      description = "A transcript, or a name from \"crowdcheck list fixtures\".")
  String file = "";

  @Mixin
  final Flags flags =
      new Flags(
          EnumSet.of(
              Option.CONNECTOR,
              Option.ENCODING,
              Option.QUIRKS,
              Option.RESPONSE_TIMEOUT,
              Option.FEATURES,
              Option.STRICT,
              Option.VERBOSE,
              Option.OUT));

  @Override
  public Integer call() {
    Settings settings = Fixtures.settings(file, flags.given());
    Screen screen = Terminal.screen();
    ConsoleReport console =
        new ConsoleReport(
            screen,
            cause -> CheckLine.of(List.of("crowdcheck", "replay", file), settings),
            settings.verbose());
    try (OutputFolder out = new OutputFolder(settings.out())) {
      RunResult result = Lint.of(file, settings, out);
      result.scenarios().forEach(console::finished);
      return SuiteRun.conclude(result, console, out);
    }
  }
}
