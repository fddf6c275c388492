/**
 * The record of a conversation with a mod: every byte run, message and connection event, in order
 * and timed at the socket. Entries are exact in memory; {@link
 * io.github.crowdcheck.mock.transcript.MaskingFilter} hides secrets on the way to a file or a
 * screen.
 */
@NullMarked
package io.github.crowdcheck.mock.transcript;

import org.jspecify.annotations.NullMarked;
