/**
 * The same toy game on the cloud connectors. {@link io.github.crowdcheck.samplemod.cloud.CloudMod}
 * is the place to start.
 */
@NullMarked
package io.github.crowdcheck.samplemod.cloud;

import org.jspecify.annotations.NullMarked;
