/** Plays the app's or the cloud's side of a recording to a live mod. */
@NullMarked
package io.github.crowdcheck.suite.replay;

import org.jspecify.annotations.NullMarked;
