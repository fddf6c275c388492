package io.github.crowdcheck.suite.steps;

import java.lang.annotation.*;

/** One use of a step, as {@code list steps} prints it. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Example {
  String value();
}
