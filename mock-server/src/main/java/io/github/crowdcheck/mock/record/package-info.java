/** Sits between the real desktop app and a mod, and records what they say. */
@NullMarked
package io.github.crowdcheck.mock.record;

import org.jspecify.annotations.NullMarked;
