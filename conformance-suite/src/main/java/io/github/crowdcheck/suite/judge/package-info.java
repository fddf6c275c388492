/** Applies every rule to a transcript. */
@NullMarked
package io.github.crowdcheck.suite.judge;

import org.jspecify.annotations.NullMarked;
