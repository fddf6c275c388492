package io.github.crowdcheck.suite.run;

import io.github.crowdcheck.suite.baseline.Baseline;
import io.github.crowdcheck.suite.baseline.BaselineFile;
import io.github.crowdcheck.suite.catalog.Catalog;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.result.Progress;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.settings.EarlierCause;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.text.UsageException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Compares a run's results with its baseline, or records them in the baseline. */
final class BaselineGate {
  private final Settings settings;
  private final Progress progress;
  private final Consumer<UsageException> unwritten;
  private final Set<String> existing;
  private final @Nullable Baseline baseline;
  private final Map<String, EarlierCause> replayed = new HashMap<>();

  /**
   * Reads the baseline, before the game is touched.
   *
   * @param unwritten is told if the baseline cannot be written
   * @throws UsageException if it is unusable
   */
  BaselineGate(
      Settings settings, Catalog catalog, Progress progress, Consumer<UsageException> unwritten) {
    this.unwritten = unwritten;
    this.settings = settings;
    this.progress = progress;
    existing = catalog.scenarios().stream().map(Scenario::id).collect(Collectors.toSet());
    baseline =
        settings
            .baseline()
            .map(
                file ->
                    BaselineFile.read(
                        file, settings.connector().vendorName(), settings.updateBaseline()))
            .orElse(null);
  }

  /** Says that the cause's reproducer will be played. */
  void expect(Recheck recheck) {
    recheck.reproducerIds().forEach(id -> replayed.put(id, recheck.cause()));
  }

  ScenarioResult mark(ScenarioResult result) {
    if (baseline == null) {
      return result;
    }
    EarlierCause cause = replayed.get(result.scenario().id());
    return cause == null ? baseline.mark(result) : baseline.markReproducer(result, cause.rules());
  }

  List<ScenarioResult> judge(List<ScenarioResult> results, boolean interrupted) {
    if (baseline == null) {
      return results;
    }
    Path file = settings.baseline().orElseThrow();
    if (!settings.updateBaseline()) {
      List<String> unrecorded = baseline.unrecorded(results);
      if (!unrecorded.isEmpty()) {
        progress.notice(
            """
            These findings come from checks that are newer than the baseline, so they do not fail the run yet:
              %s
            Record them with: crowdcheck run --baseline %s --update-baseline\
            """
                .formatted(String.join("\n  ", unrecorded), file));
      }
      return baseline.judge(results.stream().map(this::mark).toList(), existing);
    }

    if (interrupted || results.stream().noneMatch(result -> result.result().ran())) {
      progress.notice(
          "The baseline %s was not changed, because the run %s."
              .formatted(file, interrupted ? "was interrupted" : "tested nothing"));
      return results.stream().map(baseline::mark).toList();
    }
    Baseline updated = baseline.updated(results, existing);
    try {
      BaselineFile.write(updated, file, settings.connector().vendorName());
    } catch (UsageException e) {
      unwritten.accept(new UsageException(e.getMessage() + ". The file was not changed.", e));
      return results.stream().map(baseline::mark).toList();
    }
    progress.notice(
        "The baseline %s now has %s %s. Commit it, and give it to --baseline."
            .formatted(file, updated.size(), updated.size() == 1 ? "entry" : "entries"));
    return updated.judge(results, existing);
  }
}
