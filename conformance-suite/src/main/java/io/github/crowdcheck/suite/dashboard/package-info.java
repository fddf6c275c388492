/** The page and the control API of a mock that is left running. */
@NullMarked
package io.github.crowdcheck.suite.dashboard;

import org.jspecify.annotations.NullMarked;
