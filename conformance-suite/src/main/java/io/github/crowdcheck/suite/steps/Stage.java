package io.github.crowdcheck.suite.steps;

import static java.util.Objects.requireNonNull;

import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.simpletcp.message.Request;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.suite.bench.Bench;
import io.github.crowdcheck.suite.bench.CloudLine;
import io.github.crowdcheck.suite.bench.Conversation;
import io.github.crowdcheck.suite.bench.Halt;
import io.github.crowdcheck.suite.bench.Line;
import io.github.crowdcheck.suite.bench.Purchases;
import io.github.crowdcheck.suite.bench.Service;
import java.util.Random;

/** What the steps of one scenario share. Cucumber makes a new one for each. */
public final class Stage {
  /** Cucumber constructs its glue by itself, on the thread that started it. */
  private static final ThreadLocal<Bench> BENCH = new ThreadLocal<>();

  private Runnable lastInput =
      () -> {
        throw Halt.blocked("This step needs a request before it.");
      };

  /** Runs Cucumber, whose steps then work on the bench. */
  public static void using(Bench bench, Runnable cucumber) {
    BENCH.set(bench);
    try {
      cucumber.run();
    } finally {
      BENCH.remove();
    }
  }

  public Bench bench() {
    return requireNonNull(BENCH.get());
  }

  Conversation talk() {
    return bench().talk();
  }

  Line line() {
    return bench().line();
  }

  Service service() {
    return bench().service();
  }

  CloudLine cloud() {
    return bench().cloud();
  }

  Purchases purchases() {
    return bench().purchases();
  }

  Request start(Effect effect) {
    return line().request(RequestType.START, effect);
  }

  /** Returns random input that depends on the run's seed alone, not on the scenarios before. */
  Random random() {
    return new Random(bench().settings().seed());
  }

  /** Sends something, and remembers how, so that a later step can send it again. */
  void input(Runnable send) {
    lastInput = send;
    send.run();
  }

  void repeatInput() {
    lastInput.run();
  }
}
