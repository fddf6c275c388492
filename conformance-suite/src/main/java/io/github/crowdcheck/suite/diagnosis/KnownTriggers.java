package io.github.crowdcheck.suite.diagnosis;

import static io.github.crowdcheck.suite.action.Trait.Kind.EMPTY;
import static io.github.crowdcheck.suite.action.Trait.Kind.OVER;
import static io.github.crowdcheck.suite.action.Trait.Kind.SPLIT;
import static io.github.crowdcheck.suite.action.Trait.Kind.TOGETHER;

import io.github.crowdcheck.suite.action.Trait;
import io.github.crowdcheck.suite.result.Trigger;
import io.github.crowdcheck.suite.rules.Level;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/**
 * The input that is known to break the mod, shared by all copies of it, so that the run can steer
 * round it.
 */
public final class KnownTriggers {
  /** A larger message takes several reads over a real network, and with most buffers. */
  private static final Trait SEVERAL_READS = OVER.of(2048);

  /**
   * @param level that of the finding, which a stricter scenario may yet raise
   */
  private record Known(Suspects suspects, Trigger trigger, Level level) {}

  private final List<Known> known = new CopyOnWriteArrayList<>();

  void add(Suspects suspects, Trigger trigger, Level level) {
    known.add(new Known(suspects, trigger, level));
  }

  /**
   * Returns the trigger that the input would meet, if it has been found at the level or a stricter
   * one.
   */
  Optional<Trigger> metBy(Set<Trait> input, Level level) {
    return known.stream()
        .filter(
            one ->
                one.level().compareTo(level) <= 0
                    && (one.suspects().meets(input)
                        || (one.trigger().id().equals(TriggerKind.FRAMING.id())
                            && needsFraming(input))))
        .map(Known::trigger)
        .findFirst();
  }

  private static boolean needsFraming(Set<Trait> input) {
    return Stream.of(TOGETHER.trait(), SPLIT.trait(), EMPTY.trait(), SEVERAL_READS)
        .anyMatch(input::contains);
  }
}
