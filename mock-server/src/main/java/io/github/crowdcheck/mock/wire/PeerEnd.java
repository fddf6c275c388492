package io.github.crowdcheck.mock.wire;

import io.github.crowdcheck.mock.transcript.TypedNote;

/**
 * What the mod did with its own end of a connection that the app had closed.
 *
 * @param closed whether it closed its end too, which shows that it noticed the app's close
 */
public record PeerEnd(boolean closed) implements TypedNote {}
