package io.github.crowdcheck.suite.pack.csharp;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;

/** Writes an expression as one line, so that a test can state all of it. */
final class Outline {
  private Outline() {}

  static String of(Expr expr) {
    if (expr instanceof Expr.Text text) {
      return "<" + text.value() + ">";
    }
    if (expr instanceof Expr.Numeral number) {
      return String.valueOf(number.value()).replaceFirst("\\.0$", "");
    }
    if (expr instanceof Expr.Name name) {
      return String.join(".", name.parts());
    }
    if (expr instanceof Expr.Operation operation) {
      return "("
          + of(operation.left())
          + " "
          + operation.operator()
          + " "
          + of(operation.right())
          + ")";
    }
    if (expr instanceof Expr.Call call) {
      return (call.target() == null ? "" : of(call.target()) + "->")
          + call.method()
          + arguments(call.arguments());
    }
    return expr instanceof Expr.New made ? creation(made) : "?";
  }

  static String of(List<Expr> exprs) {
    return exprs.stream().map(Outline::of).collect(joining(", "));
  }

  private static String creation(Expr.New made) {
    return made.type()
        + (made.arguments().isEmpty() ? "" : arguments(made.arguments()))
        + Stream.concat(
                made.members().entrySet().stream()
                    .map(member -> member.getKey() + "=" + of(member.getValue())),
                made.items().stream().map(Outline::of))
            .collect(joining(", ", "{", "}"));
  }

  private static String arguments(List<Expr.Argument> arguments) {
    return arguments.stream()
        .map(
            argument ->
                (argument.name().isEmpty() ? "" : argument.name() + ":") + of(argument.value()))
        .collect(joining(", ", "(", ")"));
  }
}
