/**
 * Writes a run's result for people and for machines: the console, Allure, JUnit XML and the
 * summary.
 */
@NullMarked
package io.github.crowdcheck.suite.report;

import org.jspecify.annotations.NullMarked;
