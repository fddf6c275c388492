package io.github.crowdcheck.mock.transcript;

/** Which way bytes travelled. */
public enum Direction {
  TO_MOD,
  FROM_MOD
}
