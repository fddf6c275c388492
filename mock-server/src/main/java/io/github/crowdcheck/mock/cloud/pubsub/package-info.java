/** The PubSub WebSocket: its actions, topics and connection limits. */
@NullMarked
package io.github.crowdcheck.mock.cloud.pubsub;

import org.jspecify.annotations.NullMarked;
