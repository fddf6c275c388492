package io.github.crowdcheck.cli;

import io.github.crowdcheck.suite.report.CheckLine;
import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.OptionValue;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.UsageException;
import io.github.crowdcheck.suite.text.Visible;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** Gives a command a flag for each of its {@link Option}s, and reads what the user has typed. */
@Command(sortOptions = false, abbreviateSynopsis = true)
final class Flags {
  private final Set<Option> options;
  private CommandSpec command = CommandSpec.create();

  Flags(Set<Option> options) {
    this.options = options;
  }

  /** Returns the options that do not choose or order scenarios, except the given ones. */
  static Set<Option> withoutSuite(Option... also) {
    Set<Option> options =
        EnumSet.complementOf(
            EnumSet.of(
                Option.COMMAND,
                Option.TAGS,
                Option.SCENARIO,
                Option.FEATURES,
                Option.DRY_RUN,
                Option.JOBS,
                Option.SHUFFLE,
                Option.FAILED,
                Option.EXHAUSTIVE,
                Option.EXCLUDE_EFFECTS));
    options.removeAll(List.of(also));
    return options;
  }

  /** picocli calls this with the command that has these flags as a mixin. */
  @Spec(Spec.Target.MIXEE)
  void addTo(CommandSpec command) {
    this.command = command;
    for (Option option : options) {
      OptionSpec.Builder flag = OptionSpec.builder(option.flag()).description(option.help());
      if (!option.choices().isEmpty()) {
        flag.completionCandidates(option.choices());
      }
      command.addOption(flag.paramLabel(label(option)).type(type(option)).build());
    }
    command.usageMessage().longOptionsMaxWidth(26);
  }

  /**
   * The completion script stores each list of choices under its label, so the labels must differ.
   */
  private static String label(Option option) {
    return option.choices().isEmpty() ? option.label() : option.name();
  }

  /** The completion script offers file names for a {@code File}. */
  private static Class<?> type(Option option) {
    if (option.takesList()) {
      return String[].class;
    }
    if (option.valueClass() == Boolean.class) {
      return boolean.class;
    }
    return option.valueClass() == Path.class ? File.class : String.class;
  }

  boolean has(Option option) {
    return options.contains(option);
  }

  /** Returns the options that the user gave. */
  Map<Option, OptionValue> given() {
    Map<Option, OptionValue> values = new EnumMap<>(Option.class);
    for (Option option : options) {
      OptionSpec flag = typed().matchedOption(option.flag());
      if (flag != null) {
        List<String> texts =
            flag.type() == boolean.class
                ? List.of(String.valueOf(flag.<Object>getValue()))
                : List.copyOf(flag.originalStringValues());
        values.put(option, OptionValue.flag(option, texts));
      }
    }
    return values;
  }

  /** Returns the options that the user gave, with the mod's command if one follows {@code --}. */
  Map<Option, OptionValue> given(List<String> modCommand) {
    Map<Option, OptionValue> values = given();
    if (modCommand.isEmpty()) {
      return values;
    }
    List<String> args = typed().originalArgs();
    if (args.indexOf("--") != args.size() - modCommand.size() - 1) {
      throw new UsageException(
          "Unexpected \""
              + Visible.line(modCommand.get(0))
              + "\". Put the mod's command after --, and quotes around a value that has spaces."
              + (args.contains("--")
                  ? ""
                  : " If you did type --, PowerShell has dropped it: write '--' in quotes."));
    }
    values.put(Option.COMMAND, OptionValue.flag(Option.COMMAND, modCommand));
    return values;
  }

  private ParseResult typed() {
    return command.commandLine().getParseResult();
  }

  /** Returns the user's command line, changed to check one cause. */
  String check(Cause cause, List<String> modCommand, Settings settings) {
    Map<Option, String> own = CheckLine.options(cause, settings);
    Set<Option> dropped = EnumSet.copyOf(CheckLine.DROPPED);
    dropped.addAll(own.keySet());
    return commandLine(CheckLine.words(own), dropped, modCommand, settings);
  }

  /** Returns the user's command line, with more words in front, and without the dropped options. */
  String commandLine(
      List<String> first, Set<Option> dropped, List<String> modCommand, Settings settings) {
    List<String> words = new ArrayList<>(List.of("crowdcheck", command.name()));
    words.addAll(first);
    for (OptionSpec flag : typed().matchedOptionsSet()) {
      String name = flag.longestName();
      if (dropped.stream().map(Option::flag).anyMatch(name::equals)) {
        continue;
      }
      if (flag.originalStringValues().isEmpty() || flag.type() == boolean.class) {
        words.add(Boolean.FALSE.equals(flag.getValue()) ? name + "=false" : name);
      } else {
        flag.originalStringValues().forEach(value -> words.addAll(List.of(name, value)));
      }
    }
    if (!modCommand.isEmpty()) {
      words.add("--");
      words.addAll(modCommand);
    }
    return CheckLine.of(words, settings);
  }
}
