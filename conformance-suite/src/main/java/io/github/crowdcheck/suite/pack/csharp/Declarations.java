package io.github.crowdcheck.suite.pack.csharp;

import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The fields, properties, locals and parameterless methods of a file, with what each is set to. */
final class Declarations {
  /**
   * One declaration of a name.
   *
   * @param owner the class that it is in
   */
  record Declaration(Expr value, boolean overrides, String owner) {}

  /** A class whose braces are open, and how many others are around it. */
  private record Owner(String name, int depth) {}

  final Map<String, List<Declaration>> byName = new LinkedHashMap<>();

  /** For each list, what is added to it later, or an unknown value for any other change. */
  final Map<String, List<Expr>> additions = new HashMap<>();

  /** For each name, the line on which it is assigned again. */
  final Map<String, Integer> reassigned = new HashMap<>();

  /** For each class, the names in its list of base types. */
  final Map<String, List<SourceToken>> bases = new LinkedHashMap<>();

  private final TokenCursor tokens;

  /** For each open brace, whether what is inside runs only sometimes or repeatedly. */
  private final Deque<Boolean> blocks = new ArrayDeque<>();

  private final Deque<Owner> owners = new ArrayDeque<>();
  private int statement;

  Declarations(String... sources) {
    tokens = new TokenCursor(List.of(sources), 1);
    for (int at = 0; get(at).kind() != SourceToken.Kind.END; at = scan(at)) {
      // The scan returns the next index.
    }
  }

  boolean sameFile(int line, int other) {
    return tokens.sameFile(line, other);
  }

  /** Returns the file's names and dots, with a space between each. */
  String names() {
    return IntStream.iterate(0, at -> at + 1)
        .mapToObj(this::get)
        .takeWhile(token -> token.kind() != SourceToken.Kind.END)
        .filter(token -> token.kind() == SourceToken.Kind.WORD || token.is("."))
        .map(SourceToken::text)
        .collect(joining(" ", " ", " "));
  }

  /** Looks at one token, and returns the index of the next to look at. */
  private int scan(int at) {
    SourceToken token = get(at);
    if (token.is("{")) {
      blocks.push(sometimes() || controlled(at));
    } else if (token.is("}")) {
      blocks.poll();
      while (!owners.isEmpty() && owners.getFirst().depth() >= blocks.size()) {
        owners.pop();
      }
    }
    if (token.is("{", "}", ";")) {
      statement = at + 1;
    } else if (token.is("class") && get(at + 1).kind() == SourceToken.Kind.WORD) {
      List<SourceToken> head =
          IntStream.iterate(at + 2, index -> index + 1)
              .mapToObj(this::get)
              .takeWhile(word -> !word.is("{", ";") && word.kind() != SourceToken.Kind.END)
              .toList();
      bases
          .computeIfAbsent(get(at + 1).text(), name -> new ArrayList<>())
          .addAll(
              head.stream()
                  .dropWhile(word -> !word.is(":"))
                  .filter(word -> word.kind() == SourceToken.Kind.WORD)
                  .toList());
      owners.push(new Owner(get(at + 1).text(), blocks.size()));
      return at + 2;
    } else if (token.kind() == SourceToken.Kind.WORD) {
      SourceToken before = get(at - 1);
      boolean typed =
          before.is(">", "]", "?")
              || (before.kind() == SourceToken.Kind.WORD
                  && !before.is("return", "new", "else", "namespace", "enum", "using", "in"));
      return typed ? declaration(at) : change(at);
    }
    return at + 1;
  }

  private int declaration(int at) {
    int after = at + (get(at + 1).is("(") && get(at + 2).is(")") ? 3 : 1);
    if (get(after).is("=", "=>")) {
      return declare(at, after + 1);
    }
    if (!get(after).is("{")) {
      return at + 1;
    }
    int end = after;
    for (int open = 1; open > 0 && get(end).kind() != SourceToken.Kind.END; ) {
      open += get(++end).nesting("{", "}");
    }
    if (get(end + 1).is("=")) {
      return declare(at, end + 2);
    }
    List<Integer> results =
        IntStream.range(after, end)
            .filter(
                inner ->
                    get(inner).is("return") || (get(inner).is("=>") && get(inner - 1).is("get")))
            .boxed()
            .toList();
    add(
        at,
        results.size() == 1
            ? new ExprParser(tokens, results.get(0) + 1).expression()
            : new Expr.Unknown(get(at).line()));
    return at + 1; // The body may declare locals.
  }

  private int declare(int name, int value) {
    ExprParser parser = new ExprParser(tokens, value);
    add(name, parser.expression());
    // The value may hold a callback that changes a list.
    IntStream.range(value, parser.position())
        .filter(this::changesList)
        .forEach(at -> addTo(get(at), new Expr.Unknown(get(at).line())));
    return parser.position();
  }

  private void add(int name, Expr value) {
    byName
        .computeIfAbsent(get(name).text(), key -> new ArrayList<>())
        .add(
            new Declaration(
                value,
                IntStream.range(statement, name).anyMatch(at -> get(at).is("override")),
                owners.isEmpty() ? "" : owners.getFirst().name()));
  }

  private int change(int at) {
    SourceToken name = get(at);
    if (get(at + 1).is("=", "+=", "-=", "|=")
        && (at == statement || get(at - 1).is(")", "else") || get(at - 2).is("this"))) {
      reassigned.putIfAbsent(name.text(), name.line());
      ExprParser parser = new ExprParser(tokens, at + 2);
      parser.expression();
      return parser.position();
    }
    if (changesList(at)) {
      ExprParser parser = new ExprParser(tokens, at + 4);
      Expr added = parser.expression();
      boolean certain = at == statement && !sometimes() && get(at + 2).is("Add", "AddRange");
      addTo(name, certain ? added : new Expr.Unknown(name.line()));
      return parser.position();
    }
    return at + 1;
  }

  private boolean changesList(int at) {
    return get(at + 1).is(".")
        && get(at + 3).is("(")
        && get(at + 2).text().matches("(Add|Insert|Remove|Clear).*|(Union|Except|Intersect)With");
  }

  private void addTo(SourceToken list, Expr added) {
    additions.computeIfAbsent(list.text(), key -> new ArrayList<>()).add(added);
  }

  private boolean sometimes() {
    return Boolean.TRUE.equals(blocks.peek());
  }

  private boolean controlled(int brace) {
    int before = brace - 1;
    if (get(before).is(")")) {
      for (int open = 0; before >= 0 && (open += get(before).nesting(")", "(")) > 0; ) {
        before--;
      }
      before--;
    }
    return get(before).is("if", "else", "for", "foreach", "while", "do", "switch", "catch", "=>");
  }

  private SourceToken get(int index) {
    return tokens.get(index);
  }
}
