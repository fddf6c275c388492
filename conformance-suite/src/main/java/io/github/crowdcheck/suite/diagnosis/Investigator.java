package io.github.crowdcheck.suite.diagnosis;

import io.github.crowdcheck.suite.action.Trait;
import io.github.crowdcheck.suite.backend.Backend;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.mod.ModSupervisor;
import io.github.crowdcheck.suite.purchase.Buyer;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.rules.Level;
import io.github.crowdcheck.suite.settings.Settings;
import java.util.Set;

/**
 * After a scenario has broken the mod, finds the trigger, and keeps later scenarios from meeting
 * it.
 */
public final class Investigator {
  private static final int MOST_EXPERIMENTS = 12;

  private final Settings settings;
  private final JudgedConversation conversation;
  private final ModSupervisor supervisor;
  private final KnownTriggers known;
  private final Triggers triggers;

  public Investigator(
      Settings settings,
      JudgedConversation conversation,
      Backend backend,
      Buyer purchases,
      ModSupervisor supervisor,
      KnownTriggers known) {
    this.settings = settings;
    this.conversation = conversation;
    this.supervisor = supervisor;
    this.known = known;
    triggers = new Triggers(conversation, settings.connector());
  }

  /**
   * Skips the scenario if the input would meet a known trigger. A baseline has every scenario run,
   * as a skip could hide a new fault. One that can fail still runs where the trigger has only
   * warned, unless that would crash a game that was started by hand.
   */
  public void screen(Set<Trait> input, Level level) {
    if (!settings.exhaustive() && settings.baseline().isEmpty()) {
      known
          .metBy(input, settings.launched() || supervisor.restarts() == 0 ? level : Level.SHOULD)
          .ifPresent(
              trigger -> {
                throw ScenarioAborted.skipped(trigger.skipReason());
              });
    }
  }

  /** Looks into the scenario that has just ended. */
  public void investigate(String scenario) {
    for (Finding finding : conversation.findings(scenario)) {
      triggers
          .suspects(finding)
          .filter(found -> !found.traits().isEmpty())
          .ifPresent(
              suspects ->
                  known.add(
                      suspects,
                      triggers.describe(suspects),
                      suspects.concernTheConnection() ? Level.MUST : finding.level()));
    }
  }
}
