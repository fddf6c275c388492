/**
 * The Gherkin vocabulary. A step provokes the mod or waits for it; the rules judge what happens.
 */
@NullMarked
package io.github.crowdcheck.suite.steps;

import org.jspecify.annotations.NullMarked;
