/**
 * Measures the mock's speed and capacity. Each class with a main method prints its figures, and
 * exits with 1 if one misses its target.
 */
@NullMarked
package io.github.crowdcheck.benchmarks;

import org.jspecify.annotations.NullMarked;
