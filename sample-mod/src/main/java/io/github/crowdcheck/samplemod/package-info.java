/**
 * A small, correct SimpleTCP mod for a toy game, meant to be copied from. Start at {@link
 * io.github.crowdcheck.samplemod.SampleMod}.
 */
@NullMarked
package io.github.crowdcheck.samplemod;

import org.jspecify.annotations.NullMarked;
