package io.github.crowdcheck.suite;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.suite.catalog.Catalog;
import io.github.crowdcheck.suite.catalog.Scenario;
import io.github.crowdcheck.suite.judge.Rulebook;
import io.github.crowdcheck.suite.rules.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The tables in docs/coverage.md agree with the rules and scenarios that exist. */
class CoverageTest {
  private static final Path PAGE = Path.of("..", "docs", "coverage.md");
  private static final String HEADER =
      "| Section | Requirement | Rules | Scenarios | Not checked because |";

  /** The vendor's documents, as both the page's headings and the rules' sources name them. */
  private static final List<String> DOCUMENTS =
      List.of(
          "SimpleTCP overview",
          "SimpleTCP structure",
          "PubSub guide",
          "HTTP guide",
          "Rust server plugin guide");

  private static List<Row> rows;

  private record Row(
      String document,
      String section,
      String requirement,
      List<String> rules,
      List<String> scenarios,
      String reason) {}

  @BeforeAll
  static void readPage() throws IOException {
    rows = new ArrayList<>();
    String document = "";
    for (String line : Files.readAllLines(PAGE)) {
      if (line.startsWith("## ")) {
        document = line.substring("## ".length());
      } else if (line.startsWith("|") && !line.equals(HEADER) && !line.matches("[|-]+")) {
        rows.add(row(document, line));
      }
    }
  }

  @Test
  void everyDocumentHasATable() {
    assertThat(rows).extracting(Row::document).containsAll(DOCUMENTS);
  }

  @Test
  void everyRowHasEitherACheckOrAReason() {
    assertThat(rows)
        .allSatisfy(
            row -> {
              assertThat(row.section()).isNotBlank();
              assertThat(row.requirement()).isNotBlank();
              assertThat(!row.rules().isEmpty() && !row.scenarios().isEmpty())
                  .as("Give either a rule and a scenario, or a reason")
                  .isEqualTo(row.reason().isEmpty());
            });
  }

  @Test
  void everyRuleNamedExists() {
    assertThat(named(Row::rules)).isSubsetOf(Rulebook.rules().stream().map(Rule::id).toList());
  }

  @Test
  void everyScenarioNamedExists() {
    assertThat(named(Row::scenarios))
        .isSubsetOf(Catalog.load(List.of()).scenarios().stream().map(Scenario::id).toList());
  }

  @Test
  void everyRuleIsInTheTableOfEachDocumentThatItCites() {
    for (String document : DOCUMENTS) {
      List<String> citing = wordings().filter(rule -> cites(rule, document)).map(Rule::id).toList();
      List<String> traced =
          rows.stream()
              .filter(row -> row.document().equals(document))
              .flatMap(row -> row.rules().stream())
              .toList();

      assertThat(citing).as("The rules that cite the " + document).isNotEmpty().isSubsetOf(traced);
    }
  }

  @Test
  void everyRuleHasASourceAndAFix() {
    assertThat(wordings())
        .allSatisfy(
            rule -> {
              assertThat(rule.source()).as("The source of " + rule.id()).isNotBlank();
              assertThat(rule.fix()).as("The fix of " + rule.id()).isNotBlank();
            });
  }

  private static Stream<Rule> wordings() {
    return Rulebook.rules().stream().flatMap(rule -> Stream.of(rule, rule.forCloud())).distinct();
  }

  private static boolean cites(Rule rule, String document) {
    return rule.source().replace("Both guides", "PubSub guide; HTTP guide").contains(document);
  }

  private static List<String> named(Function<Row, List<String>> column) {
    return rows.stream().map(column).flatMap(List::stream).distinct().toList();
  }

  private static Row row(String document, String line) {
    List<String> cells = Arrays.stream(line.split("\\|")).skip(1).map(String::strip).toList();
    assertThat(cells).as(line).hasSize(5);
    return new Row(
        document, cells.get(0), cells.get(1), ids(cells.get(2)), ids(cells.get(3)), cells.get(4));
  }

  private static List<String> ids(String cell) {
    assertThat(cell).as("Ids in backticks, with commas between").matches("(`[^`]+`(, |$))*");
    return cell.isEmpty() ? List.of() : List.of(cell.replace("`", "").split(", "));
  }
}
