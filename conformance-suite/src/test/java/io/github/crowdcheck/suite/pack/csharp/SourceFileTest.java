package io.github.crowdcheck.suite.pack.csharp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceFileTest {
  private static final Expr X = new Expr.Name(1, List.of("x"));

  /** Returns a file in which {@code x} is set to the code, which more declarations may follow. */
  private static SourceFile setting(String code) {
    return new SourceFile("class Toy { T x = " + code.replace('`', '"') + "; }");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          a; int a = b; int b = 7           § 7
          a + a; int a = 7                  § 14
          this.a; int a = 7                 § 7
          Games.Toy.a; int a = 7            § 7
          Other.a; int a = 7                § Other.a
          elsewhere                         § elsewhere
          a; int a = 1; int a = 2           § ?
          a; int a = 1; a = 2               § ?
          a; int a = x                      § ?
          a; L a = [1]; a.Add(2)            § {{1}, 2}
          7 + 2 - 1 * 3                     § 6
          8 / 2                             § 4
          7 / 2                             § ?
          1 / 0                             § ?
          A.B | A.C                         § {A.B, A.C}
          `a` + 1.50 + `b`                  § <a1.5b>
          100 + `a`                         § <100a>
          `a` - `b`                         § ?
          `a` + b                           § ?
          b + `a`                           § ?
          `a` + 1e999                       § ?
          $`{a}_{{`; S a = `lamp`           § <lamp_{>
          f(); int f() => 7                 § 7
          f()                               § ?
          f(1); int f() => 7                § ?
          a.f(); int f() => 7               § ?
          nameof(A.B)                       § <B>
          nameof(1)                         § ?
          other(A.B)                        § ?
          a.nameof(B)                       § ?
          a.ToList()                        § {a}
          a.Concat(b)                       § {a, b}
          Concat(b)                         § ?
          TimeSpan.FromMilliseconds(500)    § 0.5
          TimeSpan.FromSeconds(a); int a = 3 § 3
          TimeSpan.FromMinutes(2)           § 120
          TimeSpan.FromHours(2)             § 7200
          TimeSpan.FromSeconds(1, 500)      § ?
          TimeSpan.FromSeconds(a)           § ?
          """)
  void worksOutConstants(String code, String expected) {
    assertThat(Outline.of(setting(code).value(X))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          1                                            § 1
          [1, [2, ..a]]; L a = [3]                     § 1, 2, 3
          new E[] { 1 }                                § 1
          new List<E>(8) { 1 }                         § 1
          new HashSet<S>(StringComparer.Ordinal) { 1 } § 1
          new EffectGrouping(`a`, B.C, f(1))           § <a>, B.C, ?
          new() { 1 }                                  § 1
          new(1)                                       § (1){}
          new() { A = 1 }                              § {A=1}
          new Effect()                                 § Effect{}
          """)
  void flattensListsAndNothingElse(String code, String expected) {
    assertThat(Outline.of(setting(code).elements(X))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          2.5                       § 2.5  §   §
          new TimeSpan(1, 2, 3)     § 3723 §   §
          new TimeSpan(1, a, 3)     §      §   §
          new TimeSpan(1, 2)        §      §   §
          new Other(1, 2, 3)        §      §   §
          1e999                     §      §   §
          new TimeSpan(1e308, 0, 0) §      §   §
          `a`                       §      § a §
          Encodings.Ascii           §      §   § Ascii
          """)
  void aValueIsANumberATextAWordOrNone(String code, Double number, String text, String word) {
    SourceFile file = setting(code);

    assertThat(file.number(X)).isEqualTo(Optional.ofNullable(number));
    assertThat(file.text(X)).isEqualTo(Optional.ofNullable(text));
    assertThat(file.word(X)).isEqualTo(Optional.ofNullable(word));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          override T Port => 1;                       § 1
          T Port = 2; override T Port => 1;           § 1
          override T Port => 1; override T Port => 2; § ?
          override T Port { get; } = 1; Port = 2;     § ?
          T Port = 2;                                 §
          override T Host => 1;                       §
          """)
  void anOverrideIsReadOnlyIfItHasOneValue(String source, String expected) {
    assertThat(new SourceFile(source).override("Port").map(Outline::of))
        .isEqualTo(Optional.ofNullable(expected));
  }

  @Test
  void aValueThatIsAssignedAgainIsUnknownOnThatLine() {
    assertThat(setting("1;\n\nx = 2").value(X)).isEqualTo(new Expr.Unknown(3));
  }
}
