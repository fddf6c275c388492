package io.github.crowdcheck.suite.scenario;

import io.github.crowdcheck.suite.action.Trait;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.diagnosis.Investigator;
import io.github.crowdcheck.suite.diagnosis.KnownTriggers;
import io.github.crowdcheck.suite.mod.ModSupervisor;
import io.github.crowdcheck.suite.result.Aftermath;
import io.github.crowdcheck.suite.result.ScenarioAborted;
import io.github.crowdcheck.suite.rules.Finding;
import java.util.Optional;
import java.util.Set;

/** Looks into each scenario that broke the mod, with experiments where they are possible. */
final class Investigation {
  private final RunContext context;
  private final ModSupervisor supervisor;
  private final Investigator investigator;
  private final NeededKeys neededKeys;

  Investigation(RunContext context, ModSupervisor supervisor, KnownTriggers known) {
    this.context = context;
    this.supervisor = supervisor;
    investigator = new Investigator(context.settings(), context.conversation(), known);
    neededKeys = new NeededKeys(context, supervisor, investigator);
  }

  /** Skips the scenario if an action with these traits would meet a known trigger. */
  void screen(Set<Trait> traits, Scenario scenario) {
    investigator.screen(traits, scenario);
  }

  /** Looks into a refusal of the run's first purchase, and returns whether that gave a finding. */
  boolean afterFirstAnswer() {
    return neededKeys.afterRefusal();
  }

  /**
   * Looks into the scenario that has just ended.
   *
   * @param replayable whether its actions can be played again, which a login or a launch cannot
   */
  void after(Scenario scenario, boolean replayable) {
    Finding finding = investigator.symptom(scenario.id()).orElse(null);
    if (finding == null) {
      return;
    }
    Aftermath aftermath =
        investigator.aftermath(finding, supervisor.working(), context.backend().connected());
    try {
      if (!context.profile().hasAnswered()) {
        neededKeys.afterNoAnswer(finding, aftermath);
      } else {
        investigator.investigate(
            finding,
            aftermath,
            () ->
                replayable
                    ? Experiments.on(context, supervisor, finding, aftermath)
                    : Optional.empty());
      }
    } catch (ScenarioAborted modIsLost) {
      supervisor.markSuspect();
    }
  }
}
