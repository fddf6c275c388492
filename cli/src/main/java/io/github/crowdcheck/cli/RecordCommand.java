package io.github.crowdcheck.cli;

import io.github.crowdcheck.dashboard.LiveMonitor;
import io.github.crowdcheck.mock.record.Recorder;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.transcript.Transcript;
import io.github.crowdcheck.mock.wire.Sockets;
import io.github.crowdcheck.suite.backend.Ports;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.report.ConsoleReport;
import io.github.crowdcheck.suite.report.Screen;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.OptionValue;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.UsageException;
import io.github.crowdcheck.suite.text.Visible;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "record",
    description = {
      "Sit between the real desktop app and a mod, pass all bytes on, and record them until"
          + " Ctrl-C.",
      "The side that connects must use --port. The side that listens is at --forward."
    },
    footer = {
      "",
      "Example, with the app on 58430 and the mod set to 58431:",
      "  crowdcheck record stream.jsonl --port 58431 --forward 58430 --anonymize"
    })
final class RecordCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "Where to record. Default: recording.jsonl.")
  Path file = Path.of("recording.jsonl");

  @CommandLine.Option(
      names = "--forward",
      required = true,
      paramLabel = "[HOST:]PORT",
      description = "Where the app listens. With a Client connector, where the mod listens.")
  String forward = "";

  @CommandLine.Option(
      names = {"--anonymize", "--anonymise"},
      description = "Replace viewers' names and ids, so that the file can be shared.")
  boolean anonymous;

  @CommandLine.Option(names = "--force", description = "Replace a file that is already there.")
  boolean force;

  @Mixin
  final Flags flags =
      new Flags(
          EnumSet.of(
              Option.CONNECTOR,
              Option.HOST,
              Option.PORT,
              Option.ENCODING,
              Option.QUIRKS,
              Option.RESPONSE_TIMEOUT,
              Option.STRICT,
              Option.NOTE));

  @Override
  public Integer call() {
    Map<Option, OptionValue> given = flags.given();
    // The recorder always listens, so its port is checked as for the default connector.
    Settings listening =
        Settings.of(
            given.entrySet().stream()
                .filter(flag -> flag.getKey() != Option.CONNECTOR)
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    given.remove(Option.PORT);
    Settings settings = Settings.of(given);
    if (settings.connector().cloud()) {
      throw new UsageException(
          "Only the SimpleTCP connectors can be recorded from the real app. \"crowdcheck serve"
              + " --record\" records against the mock cloud.");
    }
    InetSocketAddress target = target();
    InetSocketAddress address = Ports.address(listening);
    if (target.equals(address)) {
      throw new UsageException(
          "--port and --forward are the same. Set the side that connects to another port, and give"
              + " that port as --port.");
    }
    JudgedConversation conversation = new JudgedConversation(settings);
    Screen screen = Terminal.screen();
    return SuiteRun.untilInterrupted(
        conversation::cancel,
        () -> {
          // The port is checked first, so that an earlier recording is kept if it is in use.
          Ports.requireFree(listening);
          try (LiveMonitor monitor =
                  new LiveMonitor(
                      settings,
                      conversation,
                      "crowdcheck record",
                      Optional.of(file),
                      force,
                      anonymous);
              Recorder recorder =
                  new Recorder(
                      settings.connector().mode(), address, target, conversation.transcript())) {
            announce(conversation.transcript(), screen, target);
            screen.print(
                "Recording to "
                    + file
                    + ": "
                    + Sockets.authority(recorder.address())
                    + " forwards to "
                    + Sockets.authority(target)
                    + ". Ctrl-C stops.");
            ConsoleReport console = new ConsoleReport(screen, cause -> "", false);
            monitor.keep(console::found);
            RunResult result = monitor.grader().result(file.toString());
            console.sumUp(result);
            return result.verdict().exitCode();
          } catch (IOException e) {
            throw UsageException.cannot("listen on " + Sockets.authority(address), e);
          }
        });
  }

  private static void announce(Transcript transcript, Screen screen, InetSocketAddress target) {
    AtomicBoolean told = new AtomicBoolean();
    transcript.subscribe(
        entry -> {
          if (entry.event() instanceof Event.Connection event) {
            told.set(false);
            screen.print(
                "Connection "
                    + entry.connection()
                    + " "
                    + event.change().label().replace('-', ' ')
                    + ".");
          } else if (entry.note(Recorder.UNREACHABLE).isPresent() && !told.getAndSet(true)) {
            screen.print("Nothing listens on " + Sockets.authority(target) + " yet.");
          }
        });
  }

  private InetSocketAddress target() {
    Matcher parts = Pattern.compile("(?:(.+):)?(\\d{1,5})").matcher(forward);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
      throw new UsageException(
          "--forward: \"" + Visible.line(forward) + "\" is not a port, or a host and a port.");
    }
    InetSocketAddress target =
        new InetSocketAddress(
            Objects.requireNonNullElse(parts.group(1), "127.0.0.1"),
            Integer.parseInt(parts.group(2)));
    if (target.isUnresolved()) {
      throw new UsageException(
          "--forward: \""
              + Visible.line(parts.group(1))
              + "\" is not an address or a known host name.");
    }
    return target;
  }
}
