package io.github.crowdcheck.suite.settings;

/**
 * How the scenarios are ordered, and shared among copies of the mod.
 *
 * @param copies how many copies of the mod may run at once
 */
public record JobOptions(int copies, boolean shuffled) {}
