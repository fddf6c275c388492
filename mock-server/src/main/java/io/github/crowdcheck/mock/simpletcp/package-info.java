/**
 * A stand-in for the Crowd Control desktop app, in its four SimpleTCP connector modes. Start at
 * {@link io.github.crowdcheck.mock.simpletcp.SimpleTcpApp}.
 */
@NullMarked
package io.github.crowdcheck.mock.simpletcp;

import org.jspecify.annotations.NullMarked;
