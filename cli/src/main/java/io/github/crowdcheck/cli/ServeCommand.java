package io.github.crowdcheck.cli;

import io.github.crowdcheck.dashboard.Dashboard;
import io.github.crowdcheck.dashboard.LiveMonitor;
import io.github.crowdcheck.dashboard.ServeLoop;
import io.github.crowdcheck.mock.wire.Sockets;
import io.github.crowdcheck.suite.backend.Ports;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.diagnosis.KnownTriggers;
import io.github.crowdcheck.suite.replay.Fixtures;
import io.github.crowdcheck.suite.replay.Recording;
import io.github.crowdcheck.suite.report.ConsoleReport;
import io.github.crowdcheck.suite.report.Screen;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.scenario.RunContext;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.OptionValue;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "serve",
    customSynopsis = "crowdcheck serve [OPTIONS] [-- COMMAND...]",
    description = "Run the mock alone, with its dashboard and control API, until Ctrl-C.",
    footer = {
      "",
      "Examples:",
      "  crowdcheck serve --pack MyGame.cs",
      "  crowdcheck serve --connector PubSub --record login.jsonl",
      "  crowdcheck serve --fixture stream.jsonl"
    })
final class ServeCommand implements Callable<Integer> {
  private static final int DASHBOARD_PORT = 58450;

  @Mixin final ConfigFlag config = new ConfigFlag();

  @CommandLine.Option(
      names = "--record",
      paramLabel = "FILE",
      description = "Record the conversation.")
  @Nullable Path record;

  @CommandLine.Option(names = "--force", description = "Replace a recording that is already there.")
  boolean force;

  @CommandLine.Option(
      names = "--fixture",
      paramLabel = "FILE",
      description = "Replay a recording to the first mod that connects.")
  @Nullable String fixture;

  @CommandLine.Option(
      names = "--dashboard-port",
      paramLabel = "PORT",
      description = "The dashboard's port. Default: 58450, or a free one if that is taken.")
  @Nullable Integer dashboardPort;

  @CommandLine.Option(
      names = "--token",
      paramLabel = "TEXT",
      description =
          "The token that callers of the control API must send. Default: none on loopback, and a"
              + " new one on any other address.")
  @Nullable String token;

  @Parameters(paramLabel = "COMMAND", description = "The command that launches the mod, after --.")
  List<String> command = new ArrayList<>();

  @Mixin
  final Flags flags =
      new Flags(
          Flags.withoutSuite(
              Option.BASELINE, Option.UPDATE_BASELINE, Option.STEPS, Option.GLUE, Option.OUT));

  @Override
  public Integer call() {
    Map<Option, OptionValue> values = config.values(flags, command);
    Settings settings = fixture == null ? Settings.of(values) : Fixtures.settings(fixture, values);
    Optional<Recording> recording = Optional.ofNullable(fixture).map(Recording::read);
    JudgedConversation conversation = new JudgedConversation(settings);
    Screen screen = Terminal.screen();
    ConsoleReport console = new ConsoleReport(screen, cause -> "", settings.verbose());
    return SuiteRun.untilInterrupted(
        conversation::cancel,
        () -> {
          Ports.requireFree(settings);
          try (LiveMonitor monitor =
                  new LiveMonitor(
                      settings,
                      conversation,
                      "crowdcheck serve",
                      Optional.ofNullable(record),
                      force,
                      false);
              RunContext context =
                  RunContext.open(
                      settings,
                      conversation,
                      text -> screen.print(conversation.safe(text)),
                      Terminal.keyboard(),
                      new KnownTriggers());
              Dashboard dashboard = dashboard(context, monitor)) {
            screen.print("Dashboard: " + dashboard.url());
            screen.print(
                "Serving "
                    + settings.connector().vendorName()
                    + ". Waiting for the mod to "
                    + context.backend().expectation()
                    + ". Ctrl-C stops.");
            Sockets.daemon("host", () -> new ServeLoop(context, recording, console).run());
            monitor.keep(console::found);
            RunResult result = monitor.grader().result("serve");
            console.sumUp(result);
            return result.verdict().exitCode();
          }
        });
  }

  private Dashboard dashboard(RunContext context, LiveMonitor monitor) {
    IOException failure = new IOException("it is not a port");
    for (int port : dashboardPort == null ? List.of(DASHBOARD_PORT, 0) : List.of(dashboardPort)) {
      try {
        return new Dashboard(
            context, monitor.grader(), monitor.history(), port, Optional.ofNullable(token));
      } catch (IOException | IllegalArgumentException e) {
        failure = new IOException(e.getMessage(), e);
      }
    }
    throw UsageException.cannot("serve the dashboard on port " + dashboardPort, failure);
  }
}
