/** Buying effects on any backend, and waiting for the mod's answers. */
@NullMarked
package io.github.crowdcheck.suite.purchase;

import org.jspecify.annotations.NullMarked;
