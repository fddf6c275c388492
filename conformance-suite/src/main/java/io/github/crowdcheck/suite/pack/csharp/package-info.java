/**
 * Reads the declarations of a C# file without compiling it. What is more than a constant stays
 * unknown.
 */
@NullMarked
package io.github.crowdcheck.suite.pack.csharp;

import org.jspecify.annotations.NullMarked;
