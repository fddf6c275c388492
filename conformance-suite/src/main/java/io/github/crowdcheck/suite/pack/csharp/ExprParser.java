package io.github.crowdcheck.suite.pack.csharp;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses one expression. Any form that it does not support becomes an unknown value. */
final class ExprParser {
  private static final int MAX_DEPTH = 60;
  private static final Pattern HOLE = Pattern.compile("\\{\\{|}}|\\{([^}]*)}?");

  /** The binary operators, from the loosest to the tightest. */
  private static final List<String[]> LEVELS =
      List.of(
          new String[] {".."},
          new String[] {"|"},
          new String[] {"+", "-"},
          new String[] {"*", "/"});

  private final TokenCursor tokens;
  private int at;
  private int depth;

  ExprParser(TokenCursor tokens, int start) {
    this.tokens = tokens;
    at = start;
  }

  /** Returns the index of the token after the expression. */
  int position() {
    return at;
  }

  Expr expression() {
    int start = at;
    SourceToken first = peek(0);
    Expr value = nested(0);
    if (value != null && atEnd() && !first.conditional()) {
      return value;
    }
    at = start;
    int open = 0;
    for (SourceToken token = first;
        token.kind() != SourceToken.Kind.END && (open > 0 || !atEnd());
        token = tokens.get(++at)) {
      open += token.is("(", "[", "{") ? 1 : token.is(")", "]", "}") ? -1 : 0;
    }
    return new Expr.Unknown(first.line());
  }

  private @Nullable Expr nested(int level) {
    Expr value = ++depth > MAX_DEPTH ? null : binary(level);
    depth--;
    return value;
  }

  private boolean atEnd() {
    return peek(0).is(",", ";", ")", "]", "}") || peek(0).kind() == SourceToken.Kind.END;
  }

  private @Nullable Expr binary(int level) {
    if (level == LEVELS.size()) {
      return postfix();
    }
    Expr left = binary(level + 1);
    for (int count = 1; left != null && peek(0).is(LEVELS.get(level)); count++) {
      String operator = next().text();
      Expr right = binary(level + 1);
      if (right == null || count > MAX_DEPTH) {
        return null;
      }
      left =
          level == 0
              ? Expr.New.of(left.line(), List.of(left, right))
              : new Expr.Operation(left.line(), operator, left, right);
    }
    return left;
  }

  private @Nullable Expr postfix() {
    Expr value = primary();
    for (int count = 0;
        value != null
            && peek(0).is(".")
            && peek(1).kind() == SourceToken.Kind.WORD
            && count < MAX_DEPTH;
        count++) {
      at++;
      SourceToken member = next();
      if (peek(0).is("(")) {
        value = new Expr.Call(member.line(), value, member.text(), list(")"));
      } else {
        value =
            value instanceof Expr.Name name
                ? new Expr.Name(
                    name.line(),
                    Stream.concat(name.parts().stream(), Stream.of(member.text())).toList())
                : null;
      }
    }
    return value;
  }

  private @Nullable Expr primary() {
    SourceToken token = peek(0);
    if (token.is("(")) {
      return bracketed();
    }
    if (token.is("[")) {
      return Expr.New.of(token.line(), values(list("]")));
    }
    if (token.is("{")) {
      return initialised(token.line(), "", List.of());
    }
    if (atEnd()) {
      return null;
    }
    at++;
    return switch (token.kind()) {
      case STRING -> new Expr.Text(token.line(), token.text());
      case TEMPLATE -> template(token);
      // Java reads hexadecimal only with a digit and a binary exponent.
      case NUMBER ->
          new Expr.Numeral(
              token.line(), Double.parseDouble(token.text().replaceFirst("^0[xX](.*)", "0x0$1p0")));
      case WORD ->
          token.is("new")
              ? creation(token)
              : peek(0).is("(")
                  ? new Expr.Call(token.line(), null, token.text(), list(")"))
                  : new Expr.Name(token.line(), List.of(token.text()));
      case SIGN, END -> null;
    };
  }

  /** A value in brackets, a tuple or a cast. */
  private @Nullable Expr bracketed() {
    int line = peek(0).line();
    List<Expr> inside = values(list(")"));
    if (inside.size() != 1) {
      return Expr.New.of(line, inside);
    }
    boolean cast =
        inside.get(0) instanceof Expr.Name
            && (peek(0).kind() != SourceToken.Kind.SIGN || peek(0).is("(", "["))
            && !atEnd();
    // A cast binds tighter than any binary operator.
    return cast ? nested(LEVELS.size()) : inside.get(0);
  }

  private Expr creation(SourceToken keyword) {
    String type = "";
    while (peek(0).kind() == SourceToken.Kind.WORD || peek(0).is(".", "?")) {
      SourceToken part = next();
      type = part.kind() == SourceToken.Kind.WORD ? part.text() : type;
    }
    for (int open = 0;
        peek(0).kind() != SourceToken.Kind.END && (open > 0 || peek(0).is("<"));
        at++) {
      open += peek(0).nesting("<", ">");
    }
    if (peek(0).is("[")) {
      list("]");
      type += "[]";
    }
    return initialised(keyword.line(), type, peek(0).is("(") ? list(")") : List.of());
  }

  private Expr initialised(int line, String type, List<Expr.Argument> arguments) {
    Map<String, Expr> members = new LinkedHashMap<>();
    List<Expr> items = new ArrayList<>();
    for (Expr.Argument element : peek(0).is("{") ? list("}") : List.<Expr.Argument>of()) {
      if (element.name().isEmpty()) {
        items.add(element.value());
      } else {
        members.put(element.name(), element.value());
      }
    }
    return new Expr.New(line, type, arguments, members, items);
  }

  /** Reads from an opening bracket to its closing one. */
  private List<Expr.Argument> list(String close) {
    List<Expr.Argument> elements = new ArrayList<>();
    do {
      at++;
      if (peek(0).is("..")) {
        at++; // A spread, which readers of lists flatten anyway.
      }
      boolean named =
          peek(0).kind() == SourceToken.Kind.WORD && peek(1).is(close.equals("}") ? "=" : ":");
      String name = named ? peek(0).text() : "";
      at += named ? 2 : 0;
      if (!atEnd()) {
        elements.add(new Expr.Argument(name, expression()));
      }
    } while (peek(0).is(","));
    at += peek(0).is(close) ? 1 : 0;
    return elements;
  }

  private static Expr template(SourceToken token) {
    List<MatchResult> holes = HOLE.matcher(token.text()).results().limit(MAX_DEPTH + 1).toList();
    if (holes.size() > MAX_DEPTH) {
      return new Expr.Unknown(token.line());
    }
    Expr whole = new Expr.Text(token.line(), "");
    int from = 0;
    for (MatchResult hole : holes) {
      Expr filling =
          hole.group(1) == null
              ? new Expr.Text(token.line(), hole.group().substring(1))
              : filling(hole.group(1), token.line());
      whole =
          joined(
              joined(
                  whole, new Expr.Text(token.line(), token.text().substring(from, hole.start()))),
              filling);
      from = hole.end();
    }
    return joined(whole, new Expr.Text(token.line(), token.text().substring(from)));
  }

  /** An interpolation with a format, a width or a nested string is left unknown. */
  private static Expr filling(String code, int line) {
    return code.matches("[\\w.\\s()+*/-]{1,200}")
        ? new ExprParser(new TokenCursor(List.of(code), line), 0).expression()
        : new Expr.Unknown(line);
  }

  private static Expr joined(Expr left, Expr right) {
    return new Expr.Operation(left.line(), "+", left, right);
  }

  private static List<Expr> values(List<Expr.Argument> arguments) {
    return arguments.stream().map(Expr.Argument::value).toList();
  }

  private SourceToken peek(int ahead) {
    return tokens.get(at + ahead);
  }

  private SourceToken next() {
    SourceToken token = peek(0);
    at++;
    return token;
  }
}
