package io.github.crowdcheck.suite.diagnosis;

import io.github.crowdcheck.suite.action.Trait;
import io.github.crowdcheck.suite.result.Confidence;
import io.github.crowdcheck.suite.result.Trigger;
import io.github.crowdcheck.suite.rules.Level;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.settings.Connector;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** The input that is known to break the mod. All copies of the mod share it. */
public final class KnownTriggers {
  /**
   * One diagnosis.
   *
   * @param level that of its finding, which a stricter scenario may still raise
   */
  record Known(Diagnosis diagnosis, Trigger trigger, Rule rule, Level level, Connector connector) {
    /**
     * Whether the last action would break the mod in the same way.
     *
     * @param actions the traits of each action that counts, oldest first
     */
    boolean isMetBy(List<? extends Set<Trait>> actions) {
      Set<Trait> last = actions.get(actions.size() - 1);
      List<Trait> blamed = diagnosis.blamed();
      if (blamed.isEmpty()) {
        return diagnosis.confidence() == Confidence.CONFIRMED
            && actions.size() >= diagnosis.repeats();
      }
      if (last.stream().anyMatch(this::isCuredToo)) {
        return true;
      }
      // A game that must be restarted by hand is kept from every suspect.
      if (diagnosis.aftermath().needsRestart()
          && diagnosis.repeats() <= 1
          && !diagnosis.concernsTheConnection()
          && diagnosis.suspects().stream().anyMatch(trait -> has(last, trait))) {
        return true;
      }
      return blamed.stream().anyMatch(trait -> has(last, trait))
          && blamed.stream().allMatch(trait -> actions.stream().anyMatch(each -> has(each, trait)))
          && actions.stream().filter(each -> has(each, blamed.get(0))).count()
              >= diagnosis.repeats();
    }

    private boolean isCuredToo(Trait trait) {
      return TraitAdvice.on(trait, connector)
          .kind()
          .curedBy()
          .filter(kind -> kind.id().equals(trigger.id()))
          .isPresent();
    }

    private static boolean has(Set<Trait> traits, Trait wanted) {
      return traits.stream().anyMatch(wanted::isAlike);
    }

    /** A failure that did not happen again, and did no lasting harm, is no reason to skip. */
    boolean isWorthAvoiding() {
      return diagnosis.aftermath().needsRestart()
          || (diagnosis.actions() != null && !diagnosis.blamed().isEmpty());
    }
  }

  private final List<Known> known = new CopyOnWriteArrayList<>();

  void add(Known one) {
    known.add(one);
  }

  /** Returns those that were found at the level or at a stricter one. */
  Stream<Known> at(Level level) {
    return known.stream().filter(one -> one.level().compareTo(level) <= 0);
  }
}
