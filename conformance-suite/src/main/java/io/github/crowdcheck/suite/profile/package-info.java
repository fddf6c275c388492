/** What a run has learnt about the mod. */
@NullMarked
package io.github.crowdcheck.suite.profile;

import org.jspecify.annotations.NullMarked;
