package io.github.crowdcheck.suite.pack.csharp;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;

/**
 * A file's tokens, with a limit on how often they are read. Unmatched brackets can make a parser
 * read the same tokens again and again. The limit keeps the time proportional to the file's size.
 */
final class TokenCursor {
  private static final int BASE_READS = 5_000_000;
  private static final int READS_PER_TOKEN = 50;

  private final List<SourceToken> tokens = new ArrayList<>();
  private final NavigableSet<Integer> firstLines = new TreeSet<>();
  private long readsLeft;

  TokenCursor(String source) {
    this(List.of(source), 1);
  }

  /** Joins files. The line numbers continue from one file to the next. */
  TokenCursor(List<String> sources, int firstLine) {
    for (String source : sources) {
      int line = tokens.isEmpty() ? firstLine : tokens.remove(tokens.size() - 1).line() + 1;
      firstLines.add(line);
      tokens.addAll(Lexer.tokens(source, line));
    }
    readsLeft = BASE_READS + (long) READS_PER_TOKEN * tokens.size();
  }

  boolean sameFile(int line, int other) {
    return Objects.equals(firstLines.floor(line), firstLines.floor(other));
  }

  /**
   * Returns the token, or the one of the kind END for an index outside the file.
   *
   * @throws TooComplexException once the limit is reached
   */
  SourceToken get(int index) {
    SourceToken token =
        tokens.get(index < 0 ? tokens.size() - 1 : Math.min(index, tokens.size() - 1));
    if (--readsLeft < 0) {
      throw new TooComplexException(token.line());
    }
    return token;
  }
}
