package io.github.crowdcheck.suite.run;

import io.github.crowdcheck.suite.catalog.FeatureFile;
import io.github.crowdcheck.suite.text.Visible;
import java.util.LinkedHashSet;
import java.util.Set;

/** The mistakes in a user's features. A certain one is an error, and a possible one a notice. */
final class Typos {
  final Set<String> errors = new LinkedHashSet<>();
  final Set<String> notices = new LinkedHashSet<>();

  void add(boolean certain, FeatureFile file, int line, String problem) {
    (certain ? errors : notices).add(Visible.line(file.place(line) + ": " + problem));
  }
}
