/** Reads a game's pack file, C# or JSON. Nothing is compiled or run, and nothing is guessed. */
@NullMarked
package io.github.crowdcheck.suite.pack;

import org.jspecify.annotations.NullMarked;
