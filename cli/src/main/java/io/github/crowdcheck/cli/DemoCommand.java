package io.github.crowdcheck.cli;

import io.github.crowdcheck.faultymods.Fault;
import io.github.crowdcheck.faultymods.FaultyMod;
import io.github.crowdcheck.samplemod.EffectLog;
import io.github.crowdcheck.samplemod.SampleMod;
import io.github.crowdcheck.suite.settings.Connector;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.OptionValue;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.Spelling;
import io.github.crowdcheck.suite.text.UsageException;
import io.github.crowdcheck.suite.text.Visible;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "demo",
    description = "Run the suite against the bundled sample mod.",
    footer = {
      "",
      "Examples:",
      "  crowdcheck demo --connector PubSub",
      "  crowdcheck demo --fault one-read-one-message --tags @smoke"
    })
final class DemoCommand implements Callable<Integer> {
  /** Its SHA-512 begins with 0, so that every login scenario applies. */
  private static final String PASSWORD = "quiet-otter-56";

  @CommandLine.Option(
      names = "--fault",
      paramLabel = "NAME",
      description = "Give the mod a fault. \"crowdcheck list faults\" shows them.")
  private @Nullable String faultName;

  @Mixin
  final Flags flags =
      new Flags(
          EnumSet.of(
              Option.CONNECTOR,
              Option.RESPONSE_TIMEOUT,
              Option.PLAYERS,
              Option.TLS,
              Option.TAGS,
              Option.SCENARIO,
              Option.FEATURES,
              Option.STRICT,
              Option.STEPS,
              Option.NOTE,
              Option.BASELINE,
              Option.UPDATE_BASELINE,
              Option.JOBS,
              Option.SHUFFLE,
              Option.FAILED,
              Option.EXHAUSTIVE,
              Option.VERBOSE,
              Option.SEED,
              Option.OUT));

  @Override
  public Integer call() {
    Settings settings =
        settings(flags.given(), Optional.ofNullable(faultName).map(DemoCommand::fault));
    return SuiteRun.perform(settings, cause -> flags.check(cause, List.of(), settings));
  }

  /** Adds what the sample mod needs to the user's values. */
  static Settings settings(Map<Option, OptionValue> values, Optional<Fault> fault) {
    BiConsumer<Option, String> preset =
        (option, text) -> values.putIfAbsent(option, OptionValue.flag(option, List.of(text)));

    fault
        .flatMap(Fault::connector)
        .ifPresent(connector -> preset.accept(Option.CONNECTOR, connector));
    Map<Option, OptionValue> naming = new EnumMap<>(values);
    naming.keySet().retainAll(Set.of(Option.CONNECTOR));
    Connector connector = Settings.of(naming).connector();
    if (fault.isPresent() && !fault.get().fits(connector.vendorName())) {
      throw new UsageException(
          "The fault "
              + fault.get().name()
              + " does not apply to "
              + connector.vendorName()
              + ". Leave out --connector.");
    }
    if (connector.cloud() && fault.isPresent()) {
      // Each missing answer would otherwise take a minute.
      preset.accept(Option.RESPONSE_TIMEOUT, "5s");
      fault.filter(Fault::needsPlayers).ifPresent(chosen -> preset.accept(Option.PLAYERS, "2"));
    }
    if ((!connector.cloud() && !connector.mode().appListens())
        || fault.filter(Fault::needsPassword).isPresent()) {
      preset.accept(Option.PASSWORD, PASSWORD);
    }
    preset.accept(Option.INSTANT_EFFECT, "heal");
    preset.accept(Option.TIMED_EFFECT, "slow");
    preset.accept(Option.GAME_CONTROL, "stdin");
    preset.accept(Option.APPLIED_PATTERN, EffectLog.PATTERN);
    preset.accept(Option.RECONNECT_TIMEOUT, "3s");
    List<String> command =
        fault
            .map(chosen -> OwnLauncher.command(FaultyMod.class, chosen.name()))
            .orElseGet(() -> OwnLauncher.command(SampleMod.class));
    values.put(Option.COMMAND, OptionValue.flag(Option.COMMAND, command));
    return Settings.of(values);
  }

  private static Fault fault(String name) {
    return FaultyMod.fault(name)
        .orElseThrow(
            () ->
                new UsageException(
                    "No fault is called \""
                        + Visible.line(name)
                        + "\"."
                        + Spelling.hint(name, FaultyMod.faults().stream().map(Fault::name).toList())
                        + " \"crowdcheck list faults\" shows them all."));
  }
}
