/**
 * The certificate authority that lets an unmodified game trust the mock under the production host
 * names.
 */
@NullMarked
package io.github.crowdcheck.mock.tls;

import org.jspecify.annotations.NullMarked;
