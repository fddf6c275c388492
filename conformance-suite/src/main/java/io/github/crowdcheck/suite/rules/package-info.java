/**
 * What rules are made of: levels, findings, and the notes through which a run tells the transcript
 * what the wire cannot show.
 */
@NullMarked
package io.github.crowdcheck.suite.rules;

import org.jspecify.annotations.NullMarked;
