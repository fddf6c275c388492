package io.github.crowdcheck.suite.pack.csharp;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No file may overflow the stack, fill the memory or take time out of step with its length. */
@Timeout(60)
class LimitsTest {
  private static final Expr X = new Expr.Name(1, List.of("x"));

  private static String valueOfX(String source) {
    return Outline.of(new SourceFile(source).value(X));
  }

  @ParameterizedTest
  @CsvSource({"31, 7", "32, ?"})
  void aChainOfNamesHasALengthLimit(int names, String expected) {
    String chain =
        IntStream.range(1, names)
            .mapToObj(link -> "a" + link + "; T a" + link + " = ")
            .collect(joining());

    assertThat(valueOfX("T x = " + chain + "7;")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"31, 7", "32, ?"})
  void nestedListsHaveADepthLimit(int levels, String expected) {
    SourceFile file =
        new SourceFile("T x = " + "[".repeat(levels - 1) + "7" + "]".repeat(levels - 1) + ";");

    assertThat(Outline.of(file.elements(X))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"298, 299", "299, ?", "2900, ?"})
  void nestedOperationsHaveADepthLimit(int additions, String expected) {
    String sum =
        "(".repeat(additions / 50)
            + "1"
            + " + 1".repeat(additions % 50)
            + (")" + " + 1".repeat(50)).repeat(additions / 50);

    assertThat(valueOfX("T x = " + sum + ";")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"99999, true", "100000, false"})
  void aJoinedStringHasALengthLimit(int length, boolean known) {
    assertThat(new SourceFile("T x = \"" + "a".repeat(length) + "\" + 1;").text(X).isPresent())
        .isEqualTo(known);
  }

  static Stream<String> valuesOfSize999() {
    return Stream.of(
        "new("
            + "1,".repeat(333)
            + ") {"
            + IntStream.range(0, 333)
                .mapToObj(member -> "m" + member + " = 1, 2,")
                .collect(joining())
            + "}",
        "\"" + "a".repeat(999 * 20) + "\"",
        "a.Concat(" + "1,".repeat(998) + "1)");
  }

  @ParameterizedTest
  @MethodSource("valuesOfSize999")
  void aLargeValueUsesUpTheStepsSoonerThanASmallOne(String code) {
    SourceFile file = new SourceFile("override T x = " + code + ";");
    Expr large = file.override("x").orElseThrow();

    long uses =
        Stream.generate(() -> file.value(large))
            .limit(2000)
            .takeWhile(value -> !(value instanceof Expr.Unknown))
            .count();

    assertThat(uses).isBetween(500L, 501L);
  }

  @Test
  void aListThatHoldsItselfEndsInUnknowns() {
    List<Expr> elements =
        new SourceFile("T x = [\"" + "a".repeat(90_000) + "\" + 1, x, x];").elements(X);

    assertThat(elements.stream().filter(Expr.Text.class::isInstance).count()).isBetween(1L, 200L);
    assertThat(elements).last().isInstanceOf(Expr.Unknown.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a b {", "class a ", "){", "a b = 1,"})
  void codeThatWouldBeReadOverAndOverIsRefused(String piece) {
    assertThatThrownBy(() -> new SourceFile(piece.repeat(5000)))
        .isInstanceOfSatisfying(TooComplexException.class, e -> assertThat(e.line()).isEqualTo(1));
  }

  @Test
  void theLimitOnTokenReadsGrowsWithTheFile() {
    TokenCursor tokens = new TokenCursor("a b c");

    assertThat(IntStream.range(0, 5_000_000 + 4 * 50).allMatch(look -> tokens.get(0).line() == 1))
        .isTrue();
    assertThatThrownBy(() -> tokens.get(0)).isInstanceOf(TooComplexException.class);
  }

  @Test
  void longRunsOfOneSignAreReadInOnePass() {
    assertThat(valueOfX("$".repeat(100_000) + "; T x = 0x" + "F".repeat(2_000_000) + ";"))
        .isEqualTo("Infinity");
  }
}
