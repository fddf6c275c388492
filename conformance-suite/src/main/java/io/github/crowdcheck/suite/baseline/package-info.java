/** The findings that a team knows of and has put up with for now. */
@NullMarked
package io.github.crowdcheck.suite.baseline;

import org.jspecify.annotations.NullMarked;
