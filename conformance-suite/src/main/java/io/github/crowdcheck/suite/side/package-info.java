/** A game's other WebSockets, through which a scenario can drive it or see what an effect did. */
@NullMarked
package io.github.crowdcheck.suite.side;

import org.jspecify.annotations.NullMarked;
