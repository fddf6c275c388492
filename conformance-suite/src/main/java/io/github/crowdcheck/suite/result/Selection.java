package io.github.crowdcheck.suite.result;

/**
 * How much of the suite a run selected.
 *
 * @param ofSuite false if only a conversation was judged, as by lint, serve and record
 * @param leftOut how many scenarios of the default suite were not selected
 */
public record Selection(boolean ofSuite, int leftOut) {
  public static final Selection NO_SUITE = new Selection(false, 0);

  public boolean whole() {
    return ofSuite && leftOut == 0;
  }
}
