package io.github.crowdcheck.mock.effect;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a viewer orders.
 *
 * @param duration how long it lasts, or null for an instant effect
 * @param viewer the buyer's display name, or null to leave it out
 */
public record Effect(
    String code,
    @Nullable Duration duration,
    @Nullable Long quantity,
    List<Parameter> parameters,
    @Nullable String viewer) {
  public Effect {
    parameters = List.copyOf(parameters);
  }

  public static Effect of(String code) {
    return new Effect(code, null, null, List.of(), "TestViewer");
  }

  public Effect lasting(Duration length) {
    return new Effect(code, length, quantity, parameters, viewer);
  }

  public Effect times(long count) {
    return new Effect(code, duration, count, parameters, viewer);
  }

  public Effect with(Parameter parameter) {
    List<Parameter> all = new ArrayList<>(parameters);
    all.add(parameter);
    return new Effect(code, duration, quantity, all, viewer);
  }

  public Effect boughtBy(@Nullable String name) {
    return new Effect(code, duration, quantity, parameters, name);
  }
}
