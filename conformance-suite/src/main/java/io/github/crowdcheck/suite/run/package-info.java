/**
 * Runs scenarios with Cucumber, through the JUnit Platform Launcher. Start at {@link
 * io.github.crowdcheck.suite.run.Run}.
 */
@NullMarked
package io.github.crowdcheck.suite.run;

import org.jspecify.annotations.NullMarked;
