package io.github.crowdcheck.suite.pack.csharp;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits C# into tokens, leaving out comments, directives and code that is not compiled. */
final class Lexer {
  private static final Pattern BLANK =
      Pattern.compile("[\\s\\p{Z}]+|//[^\\n]*|/\\*(?s:.*?)(?:\\*/|\\z)");
  private static final Pattern DIRECTIVE = Pattern.compile("#\\s*(\\w*)([^\\n]*)");
  // Bounded, or a long run of these signs would be searched again from each one.
  private static final Pattern STRING = Pattern.compile("([$@]{0,20})(\"{3,20}|\")");
  private static final Pattern CHARACTER = Pattern.compile("'(?:\\\\.[^'\\n]*|[^'\\n])'");
  private static final Pattern NUMBER =
      Pattern.compile("0[xX][\\p{XDigit}_]+|(?:\\d[\\d_]*(?:\\.\\d+)?|\\.\\d+)(?:[eE][-+]?\\d+)?");
  private static final Pattern SUFFIX = Pattern.compile("[uUlLfFdDmM]*");
  private static final Pattern WORD = Pattern.compile("@?([\\p{L}_][\\p{L}\\p{N}_]*)");
  private static final Pattern SIGN = Pattern.compile("=>|\\.\\.|[=!<>+\\-*/|&]=|(?s:.)");
  private static final Pattern REST_OF_LINE = Pattern.compile("[^\\n]+");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(u\\p{XDigit}{4}|.)");

  private final String source;
  private final List<SourceToken> tokens = new ArrayList<>();
  private int at;
  private int line;
  private final Directives directives = new Directives();

  private Lexer(String source, int firstLine) {
    this.source = source;
    line = firstLine;
  }

  /** Returns the tokens, ending with one of the kind END. The source has {@code \n} line ends. */
  static List<SourceToken> tokens(String source, int firstLine) {
    Lexer lexer = new Lexer(source, firstLine);
    while (lexer.at < source.length()) {
      lexer.next();
    }
    lexer.add(SourceToken.Kind.END, "", lexer.line);
    return lexer.tokens;
  }

  private void next() {
    int began = line;
    if (take(BLANK) != null) {
      return;
    }
    MatchResult match;
    if ((match = take(DIRECTIVE)) != null) {
      directives.follow(match.group(1), match.group(2));
    } else if (directives.compiled() == Directives.Truth.NO) {
      take(REST_OF_LINE);
    } else if ((match = take(STRING)) != null) {
      add(
          match.group(1).contains("$") ? SourceToken.Kind.TEMPLATE : SourceToken.Kind.STRING,
          string(match.group(1), match.group(2)),
          began);
    } else if ((match = take(CHARACTER)) != null) {
      add(
          SourceToken.Kind.STRING,
          unescaped(match.group().substring(1, match.group().length() - 1)),
          began);
    } else if ((match = take(NUMBER)) != null) {
      take(SUFFIX);
      add(SourceToken.Kind.NUMBER, match.group().replace("_", ""), began);
    } else if ((match = take(WORD)) != null) {
      add(SourceToken.Kind.WORD, match.group(1), began);
    } else {
      add(SourceToken.Kind.SIGN, requireNonNull(take(SIGN)).group(), began);
    }
  }

  /** Reads the rest of a string after its opening quote. */
  private String string(String prefix, String quotes) {
    boolean verbatim = prefix.contains("@");
    if (quotes.length() > 1 && !verbatim) {
      int end = source.indexOf(quotes, at);
      String raw = source.substring(at, end < 0 ? source.length() : end);
      moveTo(end < 0 ? source.length() : end + quotes.length());
      return raw.stripIndent().strip();
    }
    int start = at - quotes.length() + 1;
    int end = start;
    // Inside a template's braces, quotes belong to the code there.
    for (int holes = 0; end < source.length() && (verbatim || source.charAt(end) != '\n'); end++) {
      char next = source.charAt(end);
      if (verbatim ? source.startsWith("\"\"", end) : next == '\\') {
        end++;
      } else if (next == '"' && holes == 0) {
        break;
      } else if (prefix.contains("$") && holes == 0 && source.startsWith("{{", end)) {
        end++;
      } else if (prefix.contains("$")) {
        holes = Math.max(0, holes + (next == '{' ? 1 : next == '}' ? -1 : 0));
      }
    }
    String body = source.substring(start, Math.min(end, source.length()));
    moveTo(Math.max(at, Math.min(end + 1, source.length())));
    return verbatim ? body.replace("\"\"", "\"") : unescaped(body);
  }

  private static String unescaped(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            match ->
                Matcher.quoteReplacement(
                    switch (match.group(1)) {
                      case "n" -> "\n";
                      case "r" -> "\r";
                      case "t" -> "\t";
                      default ->
                          match.group(1).length() == 5
                              ? Character.toString(
                                  Integer.parseInt(match.group(1).substring(1), 16))
                              : match.group(1);
                    }));
  }

  private @Nullable MatchResult take(Pattern pattern) {
    Matcher matcher = pattern.matcher(source).region(at, source.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    moveTo(matcher.end());
    return matcher;
  }

  private void moveTo(int end) {
    for (; at < end; at++) {
      line += source.charAt(at) == '\n' ? 1 : 0;
    }
  }

  private void add(SourceToken.Kind kind, String text, int onLine) {
    tokens.add(new SourceToken(kind, text, onLine, directives.compiled() != Directives.Truth.YES));
  }
}
