/** The mock cloud, and the one port on which it is plain, TLS and a proxy at once. */
@NullMarked
package io.github.crowdcheck.mock.cloud;

import org.jspecify.annotations.NullMarked;
