package io.github.crowdcheck.suite.result;

import io.github.crowdcheck.suite.rules.AbortKind;
import java.util.function.Supplier;

/**
 * Ends a scenario early, for steps written against {@code Stage}.
 *
 * @deprecated Use {@link io.github.crowdcheck.api.ModUnderTest#skip}, or throw an {@link
 *     AssertionError}.
 */
@Deprecated
public final class Halt extends ScenarioAborted {
  /**
   * Why the scenario cannot go on.
   *
   * @deprecated It goes with {@link Halt}.
   */
  @Deprecated
  public enum Kind {
    SKIPPED,
    BLOCKED,
    EXPLAINED
  }

  public Halt(Kind kind, String reason) {
    super(AbortKind.valueOf(kind.name()), reason);
  }

  public Halt(ScenarioAborted abort) {
    super(abort.why(), false);
  }

  public static Halt skipped(String reason) {
    return new Halt(ScenarioAborted.skipped(reason));
  }

  public static Halt blocked(String reason) {
    return new Halt(ScenarioAborted.blocked(reason));
  }

  public Kind kind() {
    return Kind.valueOf(abortKind().name());
  }

  /** Returns what the work gives, and throws whatever ends the scenario as this type. */
  public static <T> T get(Supplier<T> work) {
    try {
      return work.get();
    } catch (ScenarioAborted abort) {
      throw new Halt(abort);
    }
  }

  public static void run(Runnable work) {
    Object unused =
        get(
            () -> {
              work.run();
              return true;
            });
  }
}
