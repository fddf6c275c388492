/** The rpc calls that PubSub and HTTP share, read once for the mock and for the rules. */
@NullMarked
package io.github.crowdcheck.mock.cloud.rpc;

import org.jspecify.annotations.NullMarked;
