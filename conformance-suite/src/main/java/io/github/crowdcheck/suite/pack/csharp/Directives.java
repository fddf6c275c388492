package io.github.crowdcheck.suite.pack.csharp;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Follows {@code #define} and {@code #if}. A symbol that the file does not mention, such as DEBUG,
 * may come from the project, so it is unknown whether the code under it is compiled.
 */
final class Directives {
  /** Whether code is compiled. In this order, "and" is the minimum and "or" is the maximum. */
  enum Truth {
    NO,
    MAYBE,
    YES;

    Truth not() {
      return this == MAYBE ? MAYBE : this == YES ? NO : YES;
    }

    Truth and(Truth other) {
      return compareTo(other) < 0 ? this : other;
    }

    Truth or(Truth other) {
      return not().and(other.not()).not();
    }
  }

  /**
   * An open {@code #if}.
   *
   * @param taken whether this branch or an earlier one was chosen
   */
  private record Branch(Truth around, Truth taken, Truth inside) {}

  private final Map<String, Truth> symbols =
      new HashMap<>(Map.of("true", Truth.YES, "false", Truth.NO));
  private final Deque<Branch> open = new ArrayDeque<>();

  Truth compiled() {
    return open.isEmpty() ? Truth.YES : open.getFirst().inside();
  }

  void follow(String directive, String rest) {
    String argument = rest.replaceFirst("//.*", "").strip();
    switch (directive) {
      case "define" -> symbols.put(argument, symbol(argument).or(compiled()));
      case "undef" -> symbols.put(argument, symbol(argument).and(compiled().not()));
      case "if" -> enter(compiled(), Truth.NO, argument);
      case "elif", "else" ->
          Optional.ofNullable(open.poll())
              .ifPresent(
                  last ->
                      enter(
                          last.around(),
                          last.taken(),
                          directive.equals("else") ? "true" : argument));
      case "endif" -> open.poll();
      default -> {}
    }
  }

  private void enter(Truth around, Truth taken, String condition) {
    Truth holds = holds(condition);
    open.push(new Branch(around, taken.or(holds), around.and(taken.not()).and(holds)));
  }

  private Truth holds(String condition) {
    if (!condition.matches("[\\w\\s!&|]+")) {
      return Truth.MAYBE;
    }
    return Stream.of(condition.split("\\|\\|"))
        .map(all -> Stream.of(all.split("&&")).map(this::symbol).reduce(Truth.YES, Truth::and))
        .reduce(Truth.NO, Truth::or);
  }

  private Truth symbol(String text) {
    Truth defined = symbols.getOrDefault(text.strip().replaceFirst("^!\\s*", ""), Truth.MAYBE);
    return text.strip().startsWith("!") ? defined.not() : defined;
  }
}
