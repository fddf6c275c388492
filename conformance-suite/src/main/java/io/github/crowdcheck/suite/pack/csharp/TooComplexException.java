package io.github.crowdcheck.suite.pack.csharp;

/** The source would take too long to read. */
public final class TooComplexException extends RuntimeException {
  private final int line;

  TooComplexException(int line) {
    super("this code is too complex to read. Check its brackets and semicolons.");
    this.line = line;
  }

  public int line() {
    return line;
  }
}
