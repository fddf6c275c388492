/**
 * The mod under test as a process: launching it, keeping its output, pausing its game and ending
 * everything that it started.
 */
@NullMarked
package io.github.crowdcheck.suite.mod;

import org.jspecify.annotations.NullMarked;
