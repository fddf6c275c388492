package io.github.crowdcheck.suite.pack.csharp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExprParserTest {
  private static Expr parse(String source) {
    return new ExprParser(new TokenCursor(source.replace('`', '"')), 0).expression();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '~',
      textBlock =
          """
          `a`                           § <a>
          0x1F91                        § 8081
          0X_                           § 0
          2.5e1f                        § 25
          A.B.c                         § A.B.c
          1 + 2 * 3 - 4 / 5             § ((1 + (2 * 3)) - (4 / 5))
          a | b + c | d                 § ((a | (b + c)) | d)
          (1 + 2) * 3                   § ((1 + 2) * 3)
          1..a + 1                      § {1, (a + 1)}
          (2, 6)                        § {2, 6}
          (a)                           § a
          (a) + 1                       § (a + 1)
          (ushort)a                     § a
          (ushort)(a + 7)               § (a + 7)
          (L)[1]                        § {1}
          2 * (int)a + 3                § ((2 * a) + 3)
          f()                           § f()
          f(1, name: 2)                 § f(1, name:2)
          A.B.f(1).g()                  § A.B->f(1)->g()
          []                            § {}
          [1, ..rest, 2,]               § {1, rest, 2}
          { 1, 2 }                      § {1, 2}
          new(`A`, id: `a`)             § (<A>, id:<a>){}
          new A.Effect?(1) { P = 2, 3 } § Effect(1){P=2, 3}
          new Map<A, List<B>>(8) { 1 }  § Map(8){1}
          new[] { 1 }                   § []{1}
          new Effect[2] { 1, 2 }        § Effect[]{1, 2}
          new List<A                    § List{}
          [1, b ? f(2, 3) : [4], 5]     § {1, ?, 5}
          [x => { a; b; }, 5]           § {?, 5}
          f(a = 1, 2)                   § f(?, 2)
          $`a{B.c}d`                    § (((<> + <a>) + B.c) + <d>)
          $`{{}}`                       § (((((<> + <>) + <{>) + <>) + <}>) + <>)
          $`{a:F1}`                     § (((<> + <>) + ?) + <>)
          """)
  void eachSupportedExpressionIsParsed(String source, String expected) {
    assertThat(Outline.of(parse(source))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ";",
        "-1",
        "1 +",
        "a ? 1 : 2",
        "a[0]",
        "f().Length",
        "a.",
        "a.+",
        "(1)a",
        "a b",
        "#if X\n1"
      })
  void anExpressionThatIsNotAConstantIsUnknown(String source) {
    assertThat(parse(source)).isInstanceOf(Expr.Unknown.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          a + 1; b           § 3
          f(1), b            § 4
          a ? (1, 2) : 3) b  § 9
          x => { [;] } } b   § 7
          [1; b              § 2
          a ? (              § 3
          """)
  void parsingStopsAtTheTokenThatEndsTheExpression(String source, int position) {
    ExprParser parser = new ExprParser(new TokenCursor(source), 0);

    parser.expression();

    assertThat(parser.position()).isEqualTo(position);
  }

  static Stream<Arguments> limits() {
    return Stream.of(
        limit(59, count -> "(".repeat(count) + "1" + ")".repeat(count)),
        limit(59, count -> "(int)".repeat(count) + "1"),
        limit(60, count -> "1" + " + 1".repeat(count)),
        limit(60, count -> "a" + ".b".repeat(count)),
        limit(60, count -> "$`" + "{a}".repeat(count) + "`"));
  }

  private static Arguments limit(int most, IntFunction<String> source) {
    return Arguments.of(source.apply(most), source.apply(most + 1));
  }

  @ParameterizedTest
  @MethodSource("limits")
  void pastALimitTheValueIsUnknown(String within, String past) {
    assertThat(Outline.of(parse(within))).doesNotContain("?");
    assertThat(Outline.of(parse(past))).isEqualTo("?");
  }

  @Test
  void aLongListDoesNotCountAgainstTheDepthLimit() {
    assertThat(Outline.of(parse("[" + "1,".repeat(100) + "2]")))
        .isEqualTo("{" + "1, ".repeat(100) + "2}");
  }

  @ParameterizedTest
  @CsvSource({"0, title, 1", "1, id, 3", "1, code, ''", "2, id, 3", "2, code, 4", "3, code, ''"})
  void anArgumentIsFoundByItsNameOrElseByItsPlace(int index, String name, String expected) {
    Expr.New made = (Expr.New) parse("new(1, id: 3, 4)");

    assertThat(made.argument(index, name).map(Outline::of).orElse("")).isEqualTo(expected);
  }
}
