/**
 * The test bench that steps work on: the mock and the mod together, kept ready for each scenario
 * and left as it was found. It provokes and waits; the rules judge.
 */
@NullMarked
package io.github.crowdcheck.suite.bench;

import org.jspecify.annotations.NullMarked;
