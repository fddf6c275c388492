package io.github.crowdcheck.mock.simpletcp.message;

import java.util.Arrays;
import java.util.Optional;

/** An enum constant with a number on the wire. Its name is accepted too, in any case. */
public interface WireEnum {
  int code();

  String name();

  /** Returns the vendor's spelling, such as {@code NotVisible}. */
  default String label() {
    StringBuilder label = new StringBuilder();
    boolean wordStart = true;
    for (char letter : name().toCharArray()) {
      if (letter != '_') {
        label.append(wordStart ? letter : Character.toLowerCase(letter));
      }
      wordStart = letter == '_';
    }
    return label.toString();
  }

  /** Returns the name with its number, such as {@code Retry (3)}. */
  default String described() {
    return label() + " (" + code() + ")";
  }

  static <E extends WireEnum> Optional<E> byCode(E[] constants, long code) {
    for (E constant : constants) {
      if (constant.code() == code) {
        return Optional.of(constant);
      }
    }
    return Optional.empty();
  }

  static <E extends WireEnum> Optional<E> byName(E[] constants, String name) {
    return Arrays.stream(constants).filter(c -> c.label().equalsIgnoreCase(name)).findFirst();
  }
}
