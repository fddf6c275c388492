package io.github.crowdcheck.suite.settings;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The value of each option, checked and converted by the option's type. */
public final class OptionValues {
  private final Map<Option, OptionValue> given;
  private final Map<Option, List<?>> parsed = new EnumMap<>(Option.class);

  OptionValues(Map<Option, OptionValue> given) {
    this.given = Map.copyOf(given);
    for (Option option : Option.values()) {
      given(option)
          .or(option::defaultValue)
          .ifPresent(value -> parsed.put(option, option.type().parse(value)));
    }
  }

  /** Returns the values of an option. The class must be the one that the option declares. */
  public <T> List<T> list(Option option, Class<T> valueClass) {
    if (valueClass != option.valueClass()) {
      throw new IllegalArgumentException(option + " holds a " + option.valueClass().getName());
    }
    return parsed.getOrDefault(option, List.of()).stream().map(valueClass::cast).toList();
  }

  public <T> Optional<T> find(Option option, Class<T> valueClass) {
    return list(option, valueClass).stream().findFirst();
  }

  /** Returns the value of an option that declares a default. */
  public <T> T get(Option option, Class<T> valueClass) {
    return find(option, valueClass).orElseThrow();
  }

  public boolean isOn(Option option) {
    return find(option, Boolean.class).orElse(false);
  }

  /** Returns the value as the user or the pack gave it. */
  Optional<OptionValue> given(Option option) {
    return Optional.ofNullable(given.get(option));
  }
}
