package io.github.crowdcheck.suite.steps;

import io.cucumber.java.en.Given;
import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The steps that features can use. */
public final class Vocabulary {
  private static final List<Class<?>> GLUE =
      List.of(
          PurchaseSteps.class,
          TimerSteps.class,
          FramingSteps.class,
          RequestSteps.class,
          ConnectionSteps.class,
          LoginSteps.class,
          EventSteps.class,
          OutageSteps.class,
          SessionSteps.class,
          PackSteps.class,
          InputSteps.class,
          MessageSteps.class);

  /** A step's Cucumber expression, and one use of it. */
  public record Step(String expression, String example) {}

  private Vocabulary() {}

  public static List<Step> steps() {
    return GLUE.stream()
        .flatMap(
            glue ->
                Arrays.stream(glue.getDeclaredMethods())
                    .filter(method -> method.isAnnotationPresent(Example.class))
                    .map(
                        method ->
                            new Step(
                                expression(method), method.getAnnotation(Example.class).value()))
                    .sorted(Comparator.comparing(Step::expression)))
        .toList();
  }

  private static String expression(Method method) {
    if (method.isAnnotationPresent(Given.class)) {
      return "Given " + method.getAnnotation(Given.class).value();
    }
    return method.isAnnotationPresent(When.class)
        ? "When " + method.getAnnotation(When.class).value()
        : "Then " + method.getAnnotation(Then.class).value();
  }
}
