package io.github.crowdcheck.suite.pack.csharp;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A C# file and any that it needs, in which constants can be followed to their values. */
public final class SourceFile {
  private static final int MAX_STEPS = 1_000_000;
  private static final int MAX_TEXT = 100_000;
  private static final int MAX_CHAIN = 30;
  private static final int MAX_DEPTH = 300;
  private static final int CHARACTERS_PER_STEP = 20;
  private static final Map<String, Double> SECONDS =
      Map.of(
          "FromMilliseconds", 0.001, "FromSeconds", 1.0, "FromMinutes", 60.0, "FromHours", 3600.0);

  /** A name in a class's list of base types. */
  public record Base(String name, int line) {}

  private final Declarations declarations;
  private final Set<String> following = new HashSet<>();
  private long steps;
  private int depth;

  /**
   * Reads sources that have {@code \n} line ends. The line numbers continue from one source to the
   * next.
   *
   * @throws TooComplexException if that would take too long
   */
  public SourceFile(String... sources) {
    declarations = new Declarations(sources);
  }

  /** Returns, for each class, the names in its list of bases, type arguments included. */
  public List<List<Base>> bases() {
    return declarations.bases.values().stream()
        .map(words -> words.stream().map(word -> new Base(word.text(), word.line())).toList())
        .toList();
  }

  /**
   * Whether the code, apart from comments and strings, has names that match. In the pattern, write
   * a dot with a space on each side.
   */
  public boolean mentions(String pattern) {
    return Pattern.compile(" (" + pattern + ") ").matcher(declarations.names()).find();
  }

  /** Returns what the most derived class that overrides the member sets it to. */
  public Optional<Expr> override(String member) {
    List<Declarations.Declaration> found =
        mostDerived(
            declarations.byName.getOrDefault(member, List.of()).stream()
                .filter(Declarations.Declaration::overrides)
                .toList());
    return found.stream()
        .findFirst()
        .map(Declarations.Declaration::value)
        .map(
            first ->
                found.size() > 1 ? new Expr.Unknown(first.line()) : withChanges(member, first));
  }

  private List<Declarations.Declaration> mostDerived(List<Declarations.Declaration> all) {
    Set<String> overridden = new HashSet<>();
    Deque<String> classes = new ArrayDeque<>();
    all.stream().filter(Declarations.Declaration::overrides).forEach(it -> classes.add(it.owner()));
    while (!classes.isEmpty()) {
      declarations.bases.getOrDefault(classes.pop(), List.of()).stream()
          .map(SourceToken::text)
          .filter(overridden::add)
          .forEach(classes::add);
    }
    return all.stream().filter(it -> !overridden.contains(it.owner())).toList();
  }

  /** Follows names and works out operations. A name that the file does not declare stays a name. */
  public Expr value(Expr expr) {
    if (steps >= MAX_STEPS || depth >= MAX_DEPTH) {
      return new Expr.Unknown(expr.line());
    }
    depth++;
    Expr value = evaluate(expr);
    depth--;
    // A list that holds itself yields the same value again and again, so each use counts its size
    // against the step limit.
    steps += 1 + size(expr) + size(value);
    return value;
  }

  private static int size(Expr expr) {
    if (expr instanceof Expr.New made) {
      return made.arguments().size() + made.members().size() + made.items().size();
    }
    if (expr instanceof Expr.Call call) {
      return call.arguments().size();
    }
    return expr instanceof Expr.Text text ? text.value().length() / CHARACTERS_PER_STEP : 0;
  }

  private Expr evaluate(Expr expr) {
    if (expr instanceof Expr.Name name) {
      String qualifier =
          name.parts().size() == 1 ? "this" : name.parts().get(name.parts().size() - 2);
      return isOwn(qualifier) ? follow(qualifier, name.last(), name) : name;
    }
    if (expr instanceof Expr.Operation operation) {
      return operate(operation.operator(), value(operation.left()), value(operation.right()));
    }
    return expr instanceof Expr.Call call ? call(call) : expr;
  }

  /**
   * Returns the elements of a list, with nested lists and spreads flattened. Any other value is its
   * own only element.
   */
  public List<Expr> elements(Expr expr) {
    return elements(expr, 0);
  }

  private List<Expr> elements(Expr expr, int level) {
    Expr value = level > MAX_CHAIN ? new Expr.Unknown(expr.line()) : value(expr);
    if (value instanceof Expr.New made
        && (made.type().matches(".*(\\[]|List|Set|Grouping|Collection)")
            || (made.type().isEmpty() && made.arguments().isEmpty() && made.members().isEmpty()))) {
      return Stream.concat(
              made.arguments().stream()
                  .map(Expr.Argument::value)
                  .filter(argument -> !(argument instanceof Expr.Numeral) && !isComparer(argument)),
              made.items().stream())
          .flatMap(item -> elements(item, level + 1).stream())
          .toList();
    }
    return List.of(value);
  }

  public Optional<String> text(Expr expr) {
    return value(expr) instanceof Expr.Text text ? Optional.of(text.value()) : Optional.empty();
  }

  /** Returns a number, or a {@code TimeSpan} as its seconds. */
  public Optional<Double> number(Expr expr) {
    Expr value = value(expr);
    if (value instanceof Expr.New made
        && made.type().equals("TimeSpan")
        && made.arguments().size() == 3) {
      return made.arguments().stream()
          .map(
              part ->
                  value(part.value()) instanceof Expr.Numeral number
                      ? Optional.of(number.value())
                      : Optional.<Double>empty())
          .reduce(
              Optional.of(0.0),
              (sum, part) -> sum.flatMap(larger -> part.map(smaller -> 60 * larger + smaller)))
          .filter(Double::isFinite);
    }
    return value instanceof Expr.Numeral number && Double.isFinite(number.value())
        ? Optional.of(number.value())
        : Optional.empty();
  }

  /** Returns the last part of an enum member or keyword, such as {@code Ascii} or {@code true}. */
  public Optional<String> word(Expr expr) {
    return value(expr) instanceof Expr.Name name ? Optional.of(name.last()) : Optional.empty();
  }

  /** Writes a number without a needless fraction. */
  public static String written(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  private static boolean isComparer(Expr argument) {
    return argument instanceof Expr.Name name && name.parts().contains("StringComparer");
  }

  private boolean isOwn(String qualifier) {
    return qualifier.equals("this") || declarations.bases.containsKey(qualifier);
  }

  /** Keeps those that pass the test, unless none does. */
  private static <T> List<T> preferring(List<T> all, Predicate<T> test) {
    return all.stream().anyMatch(test) ? all.stream().filter(test).toList() : all;
  }

  private Expr follow(String qualifier, String name, Expr use) {
    List<Declarations.Declaration> found = declarations.byName.getOrDefault(name, List.of());
    if (found.size() > 1) {
      steps += found.size();
      found =
          preferring(
              mostDerived(preferring(found, it -> it.owner().equals(qualifier))),
              it -> declarations.sameFile(it.value().line(), use.line()));
    }
    if (found.isEmpty()) {
      return use;
    }
    String followed = found.get(0).owner() + "." + name;
    if (found.size() > 1 || following.size() > MAX_CHAIN || !following.add(followed)) {
      return new Expr.Unknown(use.line());
    }
    Expr value = value(withChanges(name, found.get(0).value()));
    following.remove(followed);
    return value;
  }

  private Expr withChanges(String name, Expr value) {
    Integer reassigned = declarations.reassigned.get(name);
    if (reassigned != null) {
      return new Expr.Unknown(reassigned);
    }
    List<Expr> added = declarations.additions.getOrDefault(name, List.of());
    if (declarations.byName.getOrDefault(name, List.of()).size() > 1) {
      added = added.stream().filter(it -> declarations.sameFile(it.line(), value.line())).toList();
    }
    return added.isEmpty()
        ? value
        : Expr.New.of(value.line(), Stream.concat(Stream.of(value), added.stream()).toList());
  }

  private Expr call(Expr.Call call) {
    Expr target = call.target();
    List<Expr> arguments = call.arguments().stream().map(Expr.Argument::value).toList();
    String qualifier =
        target instanceof Expr.Name name ? name.last() : target == null ? "this" : "";
    if (isOwn(qualifier) && arguments.isEmpty()) {
      return follow(qualifier, call.method(), new Expr.Unknown(call.line()));
    }
    if (target == null
        && call.method().equals("nameof")
        && arguments.get(0) instanceof Expr.Name name) {
      return new Expr.Text(call.line(), name.last());
    }
    if (target != null
        && call.method().matches("To(List|Array|HashSet)|AsReadOnly|Concat|Append")) {
      return Expr.New.of(
          call.line(), Stream.concat(Stream.of(target), arguments.stream()).toList());
    }
    Double unit = SECONDS.get(call.method());
    if (unit != null
        && arguments.size() == 1
        && value(arguments.get(0)) instanceof Expr.Numeral count) {
      return new Expr.Numeral(call.line(), unit * count.value());
    }
    return new Expr.Unknown(call.line());
  }

  private static Expr operate(String operator, Expr left, Expr right) {
    if (operator.equals("|")) {
      return Expr.New.of(left.line(), List.of(left, right));
    }
    if (left instanceof Expr.Numeral a && right instanceof Expr.Numeral b) {
      // Whether a division drops its fraction depends on types, which are not followed.
      return switch (operator) {
        case "+" -> new Expr.Numeral(a.line(), a.value() + b.value());
        case "-" -> new Expr.Numeral(a.line(), a.value() - b.value());
        case "*" -> new Expr.Numeral(a.line(), a.value() * b.value());
        default ->
            a.value() % b.value() == 0
                ? new Expr.Numeral(a.line(), a.value() / b.value())
                : new Expr.Unknown(a.line());
      };
    }
    return asText(left)
        .filter(first -> operator.equals("+") && first.length() < MAX_TEXT)
        .flatMap(
            first -> asText(right).<Expr>map(second -> new Expr.Text(left.line(), first + second)))
        .orElseGet(() -> new Expr.Unknown(left.line()));
  }

  private static Optional<String> asText(Expr value) {
    return value instanceof Expr.Text text
        ? Optional.of(text.value())
        : value instanceof Expr.Numeral number && Double.isFinite(number.value())
            ? Optional.of(written(number.value()))
            : Optional.empty();
  }
}
