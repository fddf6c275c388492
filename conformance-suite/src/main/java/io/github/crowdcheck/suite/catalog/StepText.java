package io.github.crowdcheck.suite.catalog;

import static java.util.stream.Collectors.joining;

import io.cucumber.messages.types.PickleDocString;
import io.cucumber.messages.types.PickleStep;
import io.cucumber.messages.types.PickleStepArgument;
import io.cucumber.messages.types.PickleTable;
import io.cucumber.messages.types.PickleTableRow;
import io.cucumber.messages.types.Step;
import io.cucumber.messages.types.StepKeywordType;
import java.util.Optional;

/** Writes a parsed step as English Gherkin again, with an outline's values filled in. */
final class StepText {
  private static final String QUOTES = "\"\"\"";

  private StepText() {}

  static String of(Step source, PickleStep step) {
    Optional<PickleStepArgument> argument = step.getArgument();
    return keyword(source)
        + " "
        + step.getText()
        + argument.flatMap(PickleStepArgument::getDocString).map(StepText::docString).orElse("")
        + argument.flatMap(PickleStepArgument::getDataTable).map(StepText::table).orElse("");
  }

  private static String keyword(Step source) {
    return switch (source.getKeywordType().orElse(StepKeywordType.UNKNOWN)) {
      case CONTEXT -> "Given";
      case ACTION -> "When";
      case OUTCOME -> "Then";
      case CONJUNCTION, UNKNOWN -> source.getKeyword().startsWith("But") ? "But" : "And";
    };
  }

  private static String docString(PickleDocString text) {
    String content = text.getContent().replace(QUOTES, "\\\"\\\"\\\"");
    return ("\n" + QUOTES + text.getMediaType().orElse("") + "\n" + content + "\n" + QUOTES)
        .replace("\n", "\n  ");
  }

  private static String table(PickleTable table) {
    return table.getRows().stream().map(StepText::row).collect(joining());
  }

  private static String row(PickleTableRow row) {
    return row.getCells().stream()
        .map(cell -> cell.getValue().replace("\\", "\\\\").replace("|", "\\|").replace("\n", "\\n"))
        .collect(joining(" | ", "\n  | ", " |"));
  }
}
