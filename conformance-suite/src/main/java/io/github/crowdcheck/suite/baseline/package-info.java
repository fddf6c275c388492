/** The findings that a team knows about and accepts for now. */
@NullMarked
package io.github.crowdcheck.suite.baseline;

import org.jspecify.annotations.NullMarked;
