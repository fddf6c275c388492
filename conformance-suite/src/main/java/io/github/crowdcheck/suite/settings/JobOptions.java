package io.github.crowdcheck.suite.settings;

import io.github.crowdcheck.suite.text.UsageException;
import java.util.Optional;

/** How the scenarios are ordered, and shared out among copies of the mod. */
public final class JobOptions {
  private static final int MOST = 32;

  private final Settings settings;

  JobOptions(Settings settings) {
    this.settings = settings;
  }

  /** Returns how many copies of the mod may run at once. */
  public int copies() {
    return settings.get(Option.JOBS).map(value -> (int) value.number(1, MOST)).orElse(1);
  }

  public boolean shuffled() {
    return settings.get(Option.SHUFFLE).map(OptionValue::yes).orElse(false);
  }

  /**
   * Refuses whatever the copies would have to share, as one copy's scenario would then disturb
   * another's.
   */
  void check(Optional<OptionValue> ownPort) {
    if (copies() == 1) {
      return;
    }
    if (!settings.launched()) {
      throw refusal(
          "launches that many copies of the mod, so it needs the mod's command after --.");
    }
    if (ownPort.filter(port -> port.number(0, 65_535) != 0).isPresent()) {
      throw refusal(
          "gives each copy of the mod a free port, in CROWDCHECK_PORT. Leave out the port ("
              + ownPort.get().origin()
              + "), or give --port 0.");
    }
    if (settings.gameControl() == GameControlMode.PROMPT) {
      throw refusal("cannot be used with --game-control prompt. Choose stdin or command.");
    }
    if (!settings.channels().all().values().stream()
        .allMatch(where -> where.matches("(host|relay):0"))) {
      throw refusal(
          "needs a side channel for each copy of the mod. Host it on a free port, as in"
              + " map=host:0.");
    }
  }

  private UsageException refusal(String problem) {
    return new UsageException("--jobs " + copies() + " " + problem);
  }
}
