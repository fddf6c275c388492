/**
 * The one state behind PubSub and HTTP. All of it is read and changed under the transcript's
 * monitor.
 */
@NullMarked
package io.github.crowdcheck.mock.cloud.state;

import org.jspecify.annotations.NullMarked;
