package io.github.crowdcheck.suite.settings;

import io.github.crowdcheck.suite.pack.Pack;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the effect codes that a user has listed. */
final class EffectCodes {
  /** The texts stay whole, because only the pack can tell whether a comma is part of a code. */
  static final OptionType<String> TYPE =
      OptionType.textOrEmpty("CODES")
          .repeatable()
          .checkedBy(
              (value, texts) -> {
                if (value.items().isEmpty()) {
                  throw value.wrong("is empty.");
                }
              });

  private EffectCodes() {}

  /** Returns the codes. A comma separates two, unless the pack has a code with that comma. */
  static List<String> of(OptionValue value, Optional<Pack> pack) {
    List<String> codes =
        value.texts().stream()
            .flatMap(
                text ->
                    pack.flatMap(known -> known.offer(text)).isPresent()
                        ? Stream.of(text)
                        : value.part(text).items().stream())
            .distinct()
            .toList();
    // "none" turns down the effects that are proposed from a pack.
    return codes.equals(List.of("none"))
            && pack.filter(known -> known.offer("none").isEmpty()).isPresent()
        ? List.of()
        : codes;
  }

  /** Whether the code matches the pattern, in which a * stands for any text. */
  static boolean matches(String pattern, String code) {
    return code.matches("(?i)" + Pattern.quote(pattern).replace("*", "\\E.*\\Q"));
  }
}
