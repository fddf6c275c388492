/** The effects that a game sells, as the vendor's pack JSON describes them. */
@NullMarked
package io.github.crowdcheck.mock.pack;

import org.jspecify.annotations.NullMarked;
