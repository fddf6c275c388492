package io.github.crowdcheck.suite.run;

import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.result.StepResult;

/** Follows Cucumber through the scenarios. */
interface ScenarioListener {
  /** Runs before the steps. It may end the scenario with a {@link ScenarioAborted}. */
  default void before(Scenario scenario) {}

  default void step(StepResult step) {}

  default void undefined(Scenario scenario, int line, String step) {}

  /**
   * Hears what ended a step or a hook early.
   *
   * @param ownCode whether the step or hook is CrowdCheck's, and not the user's
   */
  default void thrown(Throwable error, boolean ownCode) {}

  /** Runs after the steps, however they ended. */
  default void after() {}

  /** Hears that the scenario is over, and returns whether it should be run again at once. */
  default boolean finished() {
    return false;
  }
}
