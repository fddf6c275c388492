/** The rules of an effect's life cycle. They see purchases and answers, and know no protocol. */
@NullMarked
package io.github.crowdcheck.suite.rules.effect;

import org.jspecify.annotations.NullMarked;
