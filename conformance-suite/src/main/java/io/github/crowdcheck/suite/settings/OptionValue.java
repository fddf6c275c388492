package io.github.crowdcheck.suite.settings;

import io.github.crowdcheck.suite.text.UsageException;
import io.github.crowdcheck.suite.text.Visible;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * An option's value as the user gave it, before its {@link OptionType} has checked it.
 *
 * @param origin where it was given, for error messages: a flag, or a file, line and key
 * @param base the folder that relative paths in it start from
 */
public record OptionValue(List<String> texts, String origin, Path base) {
  /** Returns a value given on the command line. */
  public static OptionValue flag(Option option, List<String> texts) {
    return new OptionValue(texts, option.flag(), Path.of(""));
  }

  /** Returns the last text, which wins when an option that takes one value is repeated. */
  String text() {
    return texts.get(texts.size() - 1);
  }

  String nonBlank() {
    if (text().isBlank()) {
      throw wrong("is empty.");
    }
    return text();
  }

  /** Returns the items of a list. A comma also separates two items. */
  List<String> items() {
    return texts.stream()
        .flatMap(Pattern.compile(",")::splitAsStream)
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  /** Returns one text or item of this value, with the same origin. */
  OptionValue part(String text) {
    return new OptionValue(List.of(text), origin, base);
  }

  UsageException wrong(String problem) {
    return new UsageException(origin + ": \"" + Visible.line(text()) + "\" " + problem);
  }
}
