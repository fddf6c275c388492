/** The rules that only PubSub and HTTP polling have, and the reader that feeds the shared ones. */
@NullMarked
package io.github.crowdcheck.suite.rules.cloud;

import org.jspecify.annotations.NullMarked;
