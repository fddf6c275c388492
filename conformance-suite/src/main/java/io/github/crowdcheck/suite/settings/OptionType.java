package io.github.crowdcheck.suite.settings;

import io.github.crowdcheck.suite.text.Durations;
import io.github.crowdcheck.suite.text.Spelling;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * The type of an option: how its text is checked and converted, and how it is shown to users.
 *
 * @param label the placeholder in the help, or an empty string for a switch
 * @param choices the valid values, if they can be listed
 * @param schema the JSON Schema of one value
 */
record OptionType<T>(
    Class<T> valueClass,
    String label,
    boolean takesList,
    List<String> choices,
    String schema,
    Function<OptionValue, List<T>> parser) {
  /** YAML reads a value such as 123 as a number, and CrowdCheck takes it as text. */
  static final String TEXT_SCHEMA = "{\"type\": [\"string\", \"number\"]}";

  static final OptionType<Boolean> SWITCH =
      single(Boolean.class, "", "{\"type\": \"boolean\"}", OptionType::isTrue);
  static final OptionType<Duration> TIME =
      single(
          Duration.class,
          "TIME",
          "{\"type\": \"string\", \"pattern\": \"^\\\\d+(\\\\.\\\\d+)? *(ms|s|m)$\"}",
          OptionType::duration);
  static final OptionType<Double> FACTOR = of(Double.class, "FACTOR", OptionType::factor);

  /** Returns a type whose text the function checks and converts. */
  static <T> OptionType<T> of(Class<T> valueClass, String label, Function<OptionValue, T> parser) {
    return single(valueClass, label, TEXT_SCHEMA, parser);
  }

  static OptionType<String> text(String label) {
    return of(String.class, label, OptionValue::nonBlank);
  }

  static OptionType<String> textOrEmpty(String label) {
    return of(String.class, label, OptionValue::text);
  }

  static OptionType<Path> path(String label) {
    return of(Path.class, label, OptionType::resolve);
  }

  static OptionType<Long> number(String label, long min, long max) {
    String schema = "{\"type\": \"integer\", \"minimum\": " + min + ", \"maximum\": " + max + "}";
    return single(Long.class, label, schema, value -> wholeNumber(value, min, max));
  }

  /**
   * Returns a choice of the enum's constants by name. Case, dashes and underscores are ignored.
   *
   * @param what completes the error "... is not", as in "a connector"
   */
  static <T extends Enum<T>> OptionType<T> choice(
      String what, Class<T> valueClass, Function<T, String> name) {
    T[] constants = valueClass.getEnumConstants();
    List<String> names = Arrays.stream(constants).map(name).toList();
    return new OptionType<>(
        valueClass,
        "NAME",
        false,
        names,
        ConfigSchema.ofChoices(names),
        value -> List.of(constants[indexOf(value, what, names)]));
  }

  /** Returns the converted values, or throws a {@code UsageException} that says what is wrong. */
  List<T> parse(OptionValue value) {
    return parser.apply(value);
  }

  /** Returns a list of this type, with one value each time that the flag is given. */
  OptionType<T> repeatable() {
    return listOf(label, OptionValue::texts);
  }

  /** Returns a list of this type, in which commas also separate the values. */
  OptionType<T> commaSeparated() {
    return listOf(label + "S", OptionValue::items);
  }

  /** Adds a check of the converted values, which throws a {@code UsageException}. */
  OptionType<T> checkedBy(BiConsumer<OptionValue, List<T>> check) {
    return new OptionType<>(
        valueClass,
        label,
        takesList,
        choices,
        schema,
        value -> {
          List<T> values = parse(value);
          check.accept(value, values);
          return values;
        });
  }

  private OptionType<T> listOf(String listLabel, Function<OptionValue, List<String>> split) {
    return new OptionType<>(
        valueClass,
        listLabel,
        true,
        choices,
        schema,
        value ->
            split.apply(value).stream().flatMap(text -> parse(value.part(text)).stream()).toList());
  }

  private static <T> OptionType<T> single(
      Class<T> valueClass, String label, String schema, Function<OptionValue, T> parser) {
    return new OptionType<>(valueClass, label, false, List.of(), schema, parser.andThen(List::of));
  }

  private static int indexOf(OptionValue value, String what, List<String> names) {
    int index = names.stream().map(OptionType::bare).toList().indexOf(bare(value.text()));
    if (index < 0) {
      throw value.wrong(
          "is not %s.%s Choose from %s."
              .formatted(what, Spelling.hint(value.text(), names), String.join(", ", names)));
    }
    return index;
  }

  private static boolean isTrue(OptionValue value) {
    return switch (bare(value.text())) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw value.wrong("is neither true nor false.");
    };
  }

  private static Duration duration(OptionValue value) {
    return Durations.parse(value.text())
        .filter(time -> !time.isZero())
        .orElseThrow(
            () -> value.wrong("is not a time above zero with a unit, such as 5s, 500ms or 2m."));
  }

  private static long wholeNumber(OptionValue value, long min, long max) {
    try {
      long number = Long.parseLong(value.text().strip());
      if (number >= min && number <= max) {
        return number;
      }
    } catch (NumberFormatException e) {
      // Reported below, like a number out of range.
    }
    throw value.wrong("is not a whole number from " + min + " to " + max + ".");
  }

  private static double factor(OptionValue value) {
    String text = value.text().strip();
    if (!text.matches("\\d{1,6}(\\.\\d{1,3})?") || Double.parseDouble(text) == 0) {
      throw value.wrong("is not a number above zero, such as 10 or 0.5.");
    }
    return Double.parseDouble(text);
  }

  private static Path resolve(OptionValue value) {
    try {
      return value.base().resolve(value.text());
    } catch (InvalidPathException e) {
      throw value.wrong("is not a valid path.");
    }
  }

  private static String bare(String name) {
    return name.replaceAll("[-_\\s]", "").toLowerCase(Locale.ROOT);
  }
}
