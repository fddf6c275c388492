/**
 * What viewers buy, the life cycle of a purchase and the menu, in terms that no single protocol
 * owns.
 */
@NullMarked
package io.github.crowdcheck.mock.effect;

import org.jspecify.annotations.NullMarked;
