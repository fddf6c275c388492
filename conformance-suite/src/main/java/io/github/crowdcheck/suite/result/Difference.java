package io.github.crowdcheck.suite.result;

/** A replayed request whose answer differs from the recording. */
public record Difference(String request, String recorded, String replayed) {}
