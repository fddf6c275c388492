package io.github.crowdcheck.suite.judge;

import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.effect.TimerRules;
import io.github.crowdcheck.suite.rules.simpletcp.InterleavingCheck;
import io.github.crowdcheck.suite.text.Spelling;
import io.github.crowdcheck.suite.text.UsageException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Every rule. A rule is a constant of the check that applies it, and is found there. */
public final class Rulebook {
  private static final List<Rule> RULES =
      Stream.concat(Judge.checkClasses(), Stream.of(TimerRules.class, InterleavingCheck.class))
          .distinct()
          .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
          .filter(field -> field.getType() == Rule.class && Modifier.isStatic(field.getModifiers()))
          .map(Rulebook::valueOf)
          .sorted(Comparator.comparing(Rule::id))
          .toList();

  private Rulebook() {}

  private static Rule valueOf(Field constant) {
    try {
      constant.setAccessible(true);
      return (Rule) constant.get(null);
    } catch (IllegalAccessException e) {
      throw new LinkageError("Cannot read " + constant, e);
    }
  }

  public static List<Rule> rules() {
    return RULES;
  }

  /**
   * Looks a rule up.
   *
   * @throws UsageException if there is none with the id
   */
  public static Rule rule(String id) {
    return RULES.stream()
        .filter(rule -> rule.id().equalsIgnoreCase(id))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "No rule is called \""
                        + id
                        + "\"."
                        + Spelling.hint(id, RULES.stream().map(Rule::id).toList())
                        + " \"crowdcheck list rules\" shows them all."));
  }
}
