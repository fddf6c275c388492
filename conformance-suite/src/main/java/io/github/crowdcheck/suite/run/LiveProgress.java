package io.github.crowdcheck.suite.run;

import io.github.crowdcheck.suite.diagnosis.Causes;
import io.github.crowdcheck.suite.result.Progress;
import io.github.crowdcheck.suite.result.ReproducerText;
import io.github.crowdcheck.suite.result.ScenarioResult;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Passes on the news from all copies of the mod, one at a time, and announces each new cause. */
final class LiveProgress implements Progress {
  private final Progress progress;
  private final BaselineGate gate;
  private final List<ScenarioResult> withFindings = new ArrayList<>();
  private final Set<String> announced = new HashSet<>();

  LiveProgress(Progress progress, BaselineGate gate) {
    this.progress = progress;
    this.gate = gate;
  }

  @Override
  public synchronized void notice(String text) {
    progress.notice(text);
  }

  @Override
  public synchronized void finished(ScenarioResult scenario) {
    ScenarioResult marked = gate.mark(scenario);
    progress.finished(marked);
    if (marked.findings().isEmpty()) {
      return;
    }
    withFindings.add(marked);
    Causes.of(withFindings).stream()
        .map(cause -> ReproducerText.withOriginalName(cause, withFindings))
        .filter(cause -> !cause.known() && announced.add(cause.id()))
        .forEach(progress::causeFound);
  }
}
