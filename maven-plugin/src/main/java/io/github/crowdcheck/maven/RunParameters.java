package io.github.crowdcheck.maven;

import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.OptionValue;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.text.CaseUtils;

/**
 * Reads the options of a run from the plugin's parameters, which the build generates from {@link
 * Option}.
 */
public abstract class RunParameters extends OptionFields {
  /** Returns the options that the pom or the command line sets. */
  Map<Option, OptionValue> given(Path base) {
    Map<Option, OptionValue> values = new EnumMap<>(Option.class);
    for (Option option : Option.values()) {
      String name = nameOf(option);
      List<String> texts = texts(name);
      if (!texts.isEmpty()) {
        values.put(option, new OptionValue(texts, "The parameter " + name, base));
      }
    }
    return values;
  }

  static String nameOf(Option option) {
    return CaseUtils.toCamelCase(option.key(), false, '-');
  }

  private List<String> texts(String name) {
    try {
      Object value = OptionFields.class.getDeclaredField(name).get(this);
      return (value instanceof List<?> list ? list.stream() : Stream.ofNullable(value))
          .map(item -> Objects.toString(item, ""))
          .toList();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The plugin lacks the parameter " + name, e);
    }
  }
}
