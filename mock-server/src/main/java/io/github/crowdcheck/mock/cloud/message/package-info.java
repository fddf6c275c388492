/**
 * What the cloud's two transports share: JSON bodies, refusals, and the notes that the mock adds to
 * a transcript.
 */
@NullMarked
package io.github.crowdcheck.mock.cloud.message;

import org.jspecify.annotations.NullMarked;
