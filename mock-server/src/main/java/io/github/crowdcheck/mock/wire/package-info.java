/**
 * Sockets under the mock's control: listening or dialling, NUL or WebSocket framing, and how bytes
 * are cut into writes. Everything that passes is put in the transcript.
 */
@NullMarked
package io.github.crowdcheck.mock.wire;

import org.jspecify.annotations.NullMarked;
