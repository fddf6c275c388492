/** Mocks for an author's own JUnit 5 tests. */
@NullMarked
package io.github.crowdcheck.mock.junit;

import org.jspecify.annotations.NullMarked;
