package io.github.crowdcheck.suite.run;

import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.steps.Vocabulary;
import io.github.crowdcheck.suite.text.UsageException;
import io.github.crowdcheck.suite.text.Visible;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Checks the user's own steps before the game is touched. */
final class Rehearsal implements Audience {
  private final Set<String> problems = new LinkedHashSet<>();

  private Rehearsal() {}

  /**
   * Matches every step.
   *
   * @throws UsageException naming each that is undefined
   */
  static void check(List<Scenario> chosen, OwnSteps steps) {
    List<Scenario> own = chosen.stream().filter(scenario -> !scenario.file().bundled()).toList();
    if (own.isEmpty()) {
      return;
    }
    Rehearsal rehearsal = new Rehearsal();
    try (Script script = new Script(own, steps)) {
      script.perform(rehearsal, true);
    }
    if (!rehearsal.problems.isEmpty()) {
      throw new UsageException(
          String.join("\n", rehearsal.problems) + "\n\"crowdcheck list steps\" shows them all.");
    }
  }

  @Override
  public void undefined(Scenario scenario, int line, String step) {
    problems.add(
        scenario.file().name()
            + ", line "
            + line
            + ": there is no step \""
            + Visible.line(step)
            + "\"."
            + Vocabulary.hint(step));
  }
}
