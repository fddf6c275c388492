/** The Maven gate. */
@NullMarked
package io.github.crowdcheck.maven;

import org.jspecify.annotations.NullMarked;
