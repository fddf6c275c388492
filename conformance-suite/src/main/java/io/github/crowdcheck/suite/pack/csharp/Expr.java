package io.github.crowdcheck.suite.pack.csharp;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A C# expression, with only the forms that a pack needs. */
public sealed interface Expr {
  int line();

  /** A string or character. */
  record Text(int line, String value) implements Expr {}

  /** A number. */
  record Numeral(int line, double value) implements Expr {}

  /** A name, with the qualifiers before it. */
  record Name(int line, List<String> parts) implements Expr {
    public String last() {
      return parts.get(parts.size() - 1);
    }
  }

  /** An argument, with an empty name if it is positional. */
  record Argument(String name, Expr value) {}

  /**
   * An object creation, array, collection expression, tuple or range.
   *
   * @param type the type's last name, or an empty string if it is left to the context
   * @param members the object initialiser
   * @param items the collection initialiser
   */
  record New(
      int line, String type, List<Argument> arguments, Map<String, Expr> members, List<Expr> items)
      implements Expr {
    static New of(int line, List<Expr> items) {
      return new New(line, "", List.of(), Map.of(), items);
    }

    /** Returns the argument with one of the names, or else the positional one at the index. */
    public Optional<Expr> argument(int index, String... names) {
      return Stream.concat(
              arguments.stream().filter(argument -> Arrays.asList(names).contains(argument.name())),
              arguments.stream().skip(index).limit(1).filter(argument -> argument.name().isEmpty()))
          .map(Argument::value)
          .findFirst();
    }
  }

  /** A call of a method on the target, which is absent for a method of the class itself. */
  record Call(int line, @Nullable Expr target, String method, List<Argument> arguments)
      implements Expr {}

  /** One of {@code + - * / |} between two values. */
  record Operation(int line, String operator, Expr left, Expr right) implements Expr {}

  /** Code whose value only running it would show. */
  record Unknown(int line) implements Expr {}
}
