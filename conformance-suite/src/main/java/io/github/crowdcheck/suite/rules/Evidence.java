package io.github.crowdcheck.suite.rules;

import io.github.crowdcheck.mock.transcript.Entry;

/**
 * Where in the transcript a finding shows.
 *
 * @param from the index of the first entry that matters, usually the request
 * @param to the index of the last
 */
public record Evidence(Scope scope, long from, long to) {
  /** Returns this evidence, extended to the entry. */
  public Evidence through(Entry entry) {
    return new Evidence(scope, from, entry.index());
  }
}
