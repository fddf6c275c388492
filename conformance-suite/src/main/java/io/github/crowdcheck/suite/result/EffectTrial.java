package io.github.crowdcheck.suite.result;

import java.util.function.UnaryOperator;

/**
 * One row of the table of the pack's effects.
 *
 * @param choices the quantity and options, or an empty string
 */
public record EffectTrial(
    String effect, String choices, String answer, boolean bought, boolean succeeded) {
  /** An effect that was bought and got this answer. */
  public EffectTrial(String effect, String choices, String answer, boolean succeeded) {
    this(effect, choices, answer, true, succeeded);
  }

  /** Returns the row with the filter applied to each text. */
  public EffectTrial filtered(UnaryOperator<String> filter) {
    return new EffectTrial(
        filter.apply(effect), filter.apply(choices), filter.apply(answer), bought, succeeded);
  }

  public static EffectTrial notBought(String effect) {
    return new EffectTrial(effect, "", "not bought", false, false);
  }
}
