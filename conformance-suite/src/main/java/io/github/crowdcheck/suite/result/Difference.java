package io.github.crowdcheck.suite.result;

/** A replayed request that was answered otherwise than in the recording. */
public record Difference(String request, String recorded, String replayed) {}
