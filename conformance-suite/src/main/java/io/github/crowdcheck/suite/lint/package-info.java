/**
 * Turns a transcript into results. Runs, {@code lint}, {@code record} and {@code serve} are all
 * graded here.
 */
@NullMarked
package io.github.crowdcheck.suite.lint;

import org.jspecify.annotations.NullMarked;
