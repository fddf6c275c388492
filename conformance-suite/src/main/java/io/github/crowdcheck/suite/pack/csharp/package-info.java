/**
 * Reads the declarations of a C# file without compiling it. A value that is not a constant stays
 * unknown.
 */
@NullMarked
package io.github.crowdcheck.suite.pack.csharp;

import org.jspecify.annotations.NullMarked;
