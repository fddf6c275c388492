/** The HTTP service, on WireMock. Each group of routes is one class. */
@NullMarked
package io.github.crowdcheck.mock.cloud.openapi;

import org.jspecify.annotations.NullMarked;
