/**
 * What CrowdCheck does to a mod, as data. Steps, replays and the dashboard make {@link
 * io.github.crowdcheck.suite.action.Action}s, and a backend performs and records them. This package
 * reads them back from a transcript, finds their traits, and writes them as Gherkin.
 */
@NullMarked
package io.github.crowdcheck.suite.action;

import org.jspecify.annotations.NullMarked;
