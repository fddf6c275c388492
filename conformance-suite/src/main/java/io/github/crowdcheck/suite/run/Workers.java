package io.github.crowdcheck.suite.run;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.crowdcheck.mock.wire.Sockets;
import io.github.crowdcheck.suite.catalog.Catalog;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.lint.RunGrader;
import io.github.crowdcheck.suite.result.EffectTrial;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.result.ScenarioResult;
import io.github.crowdcheck.suite.result.Selection;
import io.github.crowdcheck.suite.result.Untested;
import io.github.crowdcheck.suite.settings.Settings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The copies of the mod in one run. They work at the same time, and get one result together. */
final class Workers {
  private final Settings settings;
  private final List<Worker> all = new ArrayList<>();
  private final Instant started = Instant.now();

  /** Starts this many workers. If one cannot start, the earlier ones are closed. */
  Workers(Settings settings, int count, IntFunction<Worker> start) {
    this.settings = settings;
    try {
      IntStream.range(0, count).mapToObj(start).forEach(all::add);
    } catch (RuntimeException e) {
      all.forEach(worker -> worker.context.close());
      throw e;
    }
  }

  String ports() {
    return all.stream()
        .map(worker -> String.valueOf(worker.context.backend().port()))
        .collect(joining(", "));
  }

  /**
   * Runs the first worker on this thread, and each other one on its own thread.
   *
   * @param cancel stops all workers, for when CrowdCheck itself fails in one
   */
  void perform(Runnable cancel) {
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Consumer<Worker> guarded =
        worker -> {
          try {
            worker.perform();
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            cancel.run();
          }
        };
    List<CompletableFuture<?>> others = new ArrayList<>();
    for (Worker worker : all.subList(1, all.size())) {
      others.add(
          CompletableFuture.runAsync(
              () -> guarded.accept(worker), task -> Sockets.daemon("lane", task)));
    }
    guarded.accept(all.get(0));
    others.forEach(CompletableFuture::join);
    Throwable thrown = failure.get();
    if (thrown != null) {
      throw thrown instanceof RuntimeException known ? known : new IllegalStateException(thrown);
    }
  }

  /**
   * Grades the run.
   *
   * @param shown the settings as the reports show them
   */
  RunResult result(
      Catalog catalog, List<Scenario> chosen, Map<String, String> shown, BaselineGate gate) {
    Map<String, ScenarioResult> results =
        all.stream()
            .flatMap(worker -> worker.collector.results().stream())
            .collect(Collectors.toMap(result -> result.scenario().id(), result -> result));
    boolean interrupted =
        all.stream().anyMatch(worker -> worker.context.conversation().cancelled());
    Set<String> bought =
        all.stream()
            .flatMap(worker -> worker.context.purchases().bought().stream())
            .collect(Collectors.toSet());
    List<EffectTrial> trials = all.stream().flatMap(Worker::trials).toList();
    Selection selection = new Selection(true, catalog.unselected(settings, chosen).size());
    Worker slowest = Collections.max(all, Comparator.comparing(Worker::ended));
    return new RunGrader(settings, all.stream().map(worker -> worker.grader).toList())
        .result(
            chosen.stream().map(scenario -> requireNonNull(results.get(scenario.id()))).toList(),
            new RunGrader.RunFacts(
                shown,
                started,
                interrupted,
                settings.baseline().map(file -> graded -> gate.judge(graded, interrupted)),
                slowest.context.conversation().stopwatch().spent(),
                selection,
                Untested.ofRun(settings, bought, trials, catalog.leftOut(settings), selection),
                trials,
                all.stream().flatMap(worker -> worker.context.differences().stream()).toList()));
  }
}
