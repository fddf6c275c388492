package io.github.crowdcheck.suite.run;

import io.github.crowdcheck.suite.catalog.Catalog;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.steps.Vocabulary;
import io.github.crowdcheck.suite.text.UsageException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks the user's own features before the game is touched. */
final class DryRun {
  private record Undefined(Scenario scenario, int line, String step) {}

  private DryRun() {}

  /**
   * Matches every step and looks for typos. Returns a notice for each possible typo.
   *
   * @throws UsageException naming each certain typo
   */
  static List<String> check(Settings settings, List<Scenario> chosen, UserSteps steps) {
    List<Scenario> own = chosen.stream().filter(scenario -> !scenario.file().bundled()).toList();
    Typos typos = new Typos();
    // A typo can hide all scenarios of a file, so files with no chosen scenario are read too.
    List<KeywordTypos> files =
        Catalog.ownFiles(settings.features()).stream().map(KeywordTypos::new).toList();
    Set<String> defined =
        defined(files.stream().flatMap(KeywordTypos::candidates).distinct().toList(), steps);
    files.forEach(file -> file.report(defined::contains, typos));

    List<Undefined> undefined = undefined(own, steps);
    for (Undefined it : undefined) {
      String problem = "there is no step \"" + it.step() + "\"." + Vocabulary.hint(it.step());
      typos.add(true, it.scenario().file(), it.line(), problem);
    }
    own.forEach(scenario -> new ValueTypos(settings, scenario, typos).report());
    if (!typos.errors.isEmpty()) {
      throw new UsageException(
          String.join("\n", typos.errors)
              + (undefined.isEmpty() ? "" : "\n\"crowdcheck list steps\" shows them all."));
    }
    return List.copyOf(typos.notices);
  }

  /** Asks Cucumber which of the texts are steps, because only it knows the user's own steps. */
  private static Set<String> defined(List<String> texts, UserSteps steps) {
    Set<String> defined = new HashSet<>(texts);
    undefined(Catalog.ofSteps(texts), steps).forEach(it -> defined.remove(it.step()));
    return defined;
  }

  private static List<Undefined> undefined(List<Scenario> scenarios, UserSteps steps) {
    List<Undefined> found = new ArrayList<>();
    if (!scenarios.isEmpty()) {
      try (CucumberRunner runner = new CucumberRunner(scenarios, steps)) {
        runner.perform(
            new ScenarioListener() {
              @Override
              public void undefined(Scenario scenario, int line, String step) {
                found.add(new Undefined(scenario, line, step));
              }
            },
            true);
      }
    }
    return found;
  }
}
