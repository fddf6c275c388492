package io.github.crowdcheck.suite.settings;

import io.github.crowdcheck.suite.pack.Pack;
import io.github.crowdcheck.suite.text.Spelling;
import io.github.crowdcheck.suite.text.UsageException;
import java.util.Optional;
import java.util.Set;

/** Finds options that are valid alone but do not go together, before anything starts. */
final class SettingsCheck {
  private SettingsCheck() {}

  /** The port is the user's own, as a pack's port is ignored when several copies run. */
  static void check(Settings settings, Optional<OptionValue> ownPort) {
    if (settings.port() == 0
        && !settings.launched()
        && !settings.connector().cloud()
        && !settings.connector().mode().appListens()
        && settings.jobs().copies() == 1) {
      throw settings
          .values()
          .given(Option.PORT)
          .orElseThrow()
          .wrong("is not a whole number from 1 to 65535. Give the port that the mod listens on.");
    }
    settings.pack().ifPresent(pack -> checkExclusions(settings.values(), pack));
    checkGameControl(settings);
    require(
        settings.log().pattern().isEmpty()
            || settings.log().file().isPresent()
            || settings.launched(),
        "--applied-pattern needs a log to search: give --game-log FILE, or put the mod's command"
            + " after --.");
    if (settings.jobs().copies() > 1) {
      checkJobs(settings, ownPort);
    }
  }

  /** A misspelt exclusion would run the effect that the user wanted to leave out. */
  private static void checkExclusions(OptionValues values, Pack pack) {
    Set<String> codes = pack.effects().effects().keySet();
    for (String pattern : values.list(Option.EXCLUDE_EFFECTS, String.class)) {
      if (codes.stream().noneMatch(code -> EffectCodes.matches(pattern, code))) {
        OptionValue excluded = values.given(Option.EXCLUDE_EFFECTS).orElseThrow().part(pattern);
        throw excluded.wrong("matches no effect of the pack." + Spelling.hint(pattern, codes));
      }
    }
  }

  private static void checkGameControl(Settings settings) {
    ChannelOptions channels = settings.channels();
    switch (settings.gameControl()) {
      case STDIN ->
          require(
              settings.launched(),
              "--game-control stdin needs a launched mod: put its command after --. For a game"
                  + " started by hand, use prompt or command.");
      case COMMAND ->
          require(
              settings.pauseCommand().isPresent() && settings.resumeCommand().isPresent(),
              "--game-control command needs both --pause-command and --resume-command.");
      case WEBSOCKET ->
          require(
              !channels.all().isEmpty()
                  && !channels.messages(true).isEmpty()
                  && !channels.messages(false).isEmpty(),
              "--game-control websocket needs a --channel, a --pause-message and a"
                  + " --resume-message.");
      case NONE, PROMPT -> {}
    }
  }

  /** The copies may share nothing, or one copy's scenario would disturb another's. */
  private static void checkJobs(Settings settings, Optional<OptionValue> ownPort) {
    String jobs = "--jobs " + settings.jobs().copies();
    require(
        settings.log().file().isEmpty(),
        "--game-log cannot be used with --jobs, as the copies of the mod would share one log. Leave"
            + " it out, and each copy's own output is read.");
    require(
        settings.launched(),
        jobs + " launches that many copies of the mod, so it needs the mod's command after --.");
    ownPort.ifPresent(
        port ->
            require(
                settings.values().get(Option.PORT, Long.class) == 0,
                jobs
                    + " gives each copy of the mod a free port, in CROWDCHECK_PORT. Leave out the"
                    + " port ("
                    + port.origin()
                    + "), or give --port 0."));
    require(
        settings.gameControl() != GameControlMode.PROMPT,
        jobs + " cannot be used with --game-control prompt. Choose stdin or command.");
    require(
        settings.channels().all().values().stream()
            .allMatch(address -> address.matches("(host|relay):0")),
        jobs
            + " needs a side channel for each copy of the mod. Host it on a free port, as in"
            + " map=host:0.");
  }

  private static void require(boolean holds, String error) {
    if (!holds) {
      throw new UsageException(error);
    }
  }
}
