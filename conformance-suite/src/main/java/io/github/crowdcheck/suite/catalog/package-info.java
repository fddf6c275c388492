/** The scenarios, bundled and the user's own, read from Gherkin, and the choice of which to run. */
@NullMarked
package io.github.crowdcheck.suite.catalog;

import org.jspecify.annotations.NullMarked;
