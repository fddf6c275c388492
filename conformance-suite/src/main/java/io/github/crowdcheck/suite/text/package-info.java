/**
 * Reading and showing text: files as people save them, durations, spelling hints, and a mod's words
 * made safe to print.
 */
@NullMarked
package io.github.crowdcheck.suite.text;

import org.jspecify.annotations.NullMarked;
