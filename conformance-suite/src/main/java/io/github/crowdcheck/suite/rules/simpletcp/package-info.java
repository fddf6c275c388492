/**
 * The rules that are SimpleTCP's own, and the reader that maps its messages onto the effect life
 * cycle.
 */
@NullMarked
package io.github.crowdcheck.suite.rules.simpletcp;

import org.jspecify.annotations.NullMarked;
