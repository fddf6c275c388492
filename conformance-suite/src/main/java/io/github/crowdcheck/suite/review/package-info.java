/**
 * Judges a conversation that no scenario drives: a file, a recorder's traffic, or a mock left
 * running.
 */
@NullMarked
package io.github.crowdcheck.suite.review;

import org.jspecify.annotations.NullMarked;
