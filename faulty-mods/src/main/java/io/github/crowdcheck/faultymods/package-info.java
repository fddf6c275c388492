/**
 * The sample mod with one fault at a time. Each fault is a small change on the way into or out of
 * the correct mod, so the sample stays worth copying.
 */
@NullMarked
package io.github.crowdcheck.faultymods;

import org.jspecify.annotations.NullMarked;
