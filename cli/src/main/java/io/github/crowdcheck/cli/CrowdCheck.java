package io.github.crowdcheck.cli;

import io.github.crowdcheck.suite.result.Verdict;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.text.Release;
import io.github.crowdcheck.suite.text.Spelling;
import io.github.crowdcheck.suite.text.UsageException;
import io.github.crowdcheck.suite.text.Visible;
import io.github.crowdcheck.suite.windows.Windows;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. */
@Command(
    name = "crowdcheck",
    description = "Tests a Crowd Control mod against the protocol, offline. Unofficial.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = CrowdCheck.Version.class,
    usageHelpAutoWidth = true,
    subcommands = {
      StartCommand.class,
      DemoCommand.class,
      InitCommand.class,
      RunCommand.class,
      ServeCommand.class,
      RecordCommand.class,
      ReplayCommand.class,
      LintCommand.class,
      ListCommand.class,
      ExplainCommand.class,
      CertCommand.class,
      CompletionCommand.class
    })
public final class CrowdCheck {
  private static final int BAD_USAGE = 2;

  private CrowdCheck() {}

  public static void main(String[] args) {
    // Outage scenarios reopen the port while an old connection lingers, which an exclusive bind
    // forbids.
    System.setProperty("sun.net.useExclusiveBind", "false");
    List<String> words =
        OwnLauncher.path().isPresent()
            ? List.of(args)
            : Windows.typedArguments().orElse(List.of(args));
    int code;
    try {
      code =
          execute(
              (StartCommand.isImpliedBy(words) ? StartCommand.with(words) : words)
                  .toArray(String[]::new));
    } catch (RuntimeException | Error e) {
      code = failure(e);
    }
    System.exit(code);
  }

  static int execute(String... args) {
    CommandLine root = new CommandLine(new CrowdCheck());
    // The mod's command starts at the first word without dashes, even if the shell dropped the --.
    root.getSubcommands()
        .forEach((name, command) -> command.setStopAtPositional(name.matches("init|run|serve")));
    root.getCommandSpec()
        .usageMessage()
        .footer(
            "",
            "Examples:",
            "  crowdcheck start MyGame.cs",
            "  crowdcheck demo",
            "  crowdcheck init --pack MyGame.cs",
            "  crowdcheck run --instant-effect heal --timed-effect slow -- python mod.py",
            "  crowdcheck run --port 58430 --instant-effect heal",
            "",
            "Exit codes: 0 conforms, 1 does not, 2 bad usage, 3 no verdict.");
    // Tags begin with @, which picocli would otherwise take for a file of arguments.
    return root.setExpandAtFiles(false)
        .setColorScheme(
            CommandLine.Help.defaultColorScheme(
                Terminal.colour() ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOverwrittenOptionsAllowed(true)
        .setParameterExceptionHandler((error, given) -> reportBadUsage(error))
        .setExecutionExceptionHandler((error, command, parsed) -> failure(error))
        .execute(args);
  }

  private static int reportBadUsage(ParameterException error) {
    CommandLine command = error.getCommandLine();
    if (command.getParent() == null && !(error instanceof UnmatchedArgumentException)) {
      command.usage(command.getErr());
      return BAD_USAGE;
    }
    String message = error.getMessage() + ".";
    if (error instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      // Only the name is shown, as the value of a misspelt --password is still a password.
      String word = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
      message =
          word.startsWith("-")
              ? "Unknown option "
                  + word
                  + "."
                  + Spelling.hint(word, command.getCommandSpec().optionsMap().keySet())
              : "Unexpected \""
                  + word
                  + "\"."
                  + Spelling.hint(word, command.getSubcommands().keySet());
    }
    if (error instanceof CommandLine.MissingParameterException
        && message.contains(Option.TAGS.flag())) {
      message += " In PowerShell, put a tag in quotes: \"@smoke\".";
    }
    Terminal.errors()
        .print(
            Visible.line(message)
                + " See \""
                + command.getCommandSpec().qualifiedName()
                + " --help\".");
    return BAD_USAGE;
  }

  /** Prints the error and returns its exit code. The JVM's own code, 1, would blame the mod. */
  static int failure(Throwable error) {
    if (error instanceof UsageException) {
      Terminal.errors().print(String.valueOf(error.getMessage()));
      return BAD_USAGE;
    }
    StringWriter trace = new StringWriter();
    error.printStackTrace(new PrintWriter(trace));
    Terminal.errors()
        .print(
            "CrowdCheck itself failed, which says nothing about the mod. Please report this:\n"
                + trace);
    return Verdict.INCOMPLETE.exitCode();
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"CrowdCheck " + Release.VERSION};
    }
  }
}
