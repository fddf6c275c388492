package io.github.crowdcheck.cli;

import io.github.crowdcheck.suite.report.Screen;
import io.github.crowdcheck.suite.text.Visible;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Questions to the person at the keyboard. After the input has ended, every answer is empty. */
record Dialogue(Screen screen, BufferedReader keyboard) {
  Optional<String> ask(String question) {
    screen.print(question);
    try {
      return Optional.ofNullable(keyboard.readLine()).map(String::strip);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /**
   * Asks until the user gives a path. A terminal puts quotes around a file that is dragged into it.
   */
  Optional<String> path(String question) {
    Optional<String> answer = ask(question);
    while (answer.filter(String::isEmpty).isPresent()) {
      answer = ask(question);
    }
    return answer.map(path -> path.replaceFirst("^(?:& )?([\"'])(.*)\\1$", "$2"));
  }

  /** Returns the only file, or the one that the user picks by its number. */
  Optional<Path> choose(String question, List<Path> files) {
    if (files.size() <= 1) {
      return files.stream().findFirst();
    }
    for (int number = 1; number <= files.size(); number++) {
      screen.print(
          String.format("%3d  %s", number, Visible.line(files.get(number - 1).toString())));
    }
    return ask(question + " Type its number, or press Enter to name another file.")
        .filter(answer -> answer.matches("[1-9]\\d{0,3}"))
        .flatMap(answer -> files.stream().skip(Integer.parseInt(answer) - 1L).findFirst());
  }
}
