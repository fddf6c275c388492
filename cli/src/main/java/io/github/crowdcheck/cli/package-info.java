/**
 * The {@code crowdcheck} command line. Commands only parse and print; the libraries do the work.
 */
@NullMarked
package io.github.crowdcheck.cli;

import org.jspecify.annotations.NullMarked;
