/**
 * What a run found, as plain data for the reports. Every text in it has its secrets masked and its
 * control characters spelled out.
 */
@NullMarked
package io.github.crowdcheck.suite.result;

import org.jspecify.annotations.NullMarked;
