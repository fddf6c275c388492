package io.github.crowdcheck.suite.rules;

/**
 * Where in the transcript a finding shows.
 *
 * @param from the index of the first entry that matters, usually the request
 * @param to the index of the last
 */
public record Evidence(Scope scope, long from, long to) {}
