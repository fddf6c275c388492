/**
 * A run's settings. Each {@link io.github.crowdcheck.suite.settings.Option} is both a flag and a
 * key of crowdcheck.yaml.
 */
@NullMarked
package io.github.crowdcheck.suite.settings;

import org.jspecify.annotations.NullMarked;
