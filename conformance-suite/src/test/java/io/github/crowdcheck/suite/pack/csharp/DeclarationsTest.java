package io.github.crowdcheck.suite.pack.csharp;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeclarationsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          const int a = 1;                                 § a=1
          List<E> a = 1; E[] b = 2; E? c = 3;              § a=1 b=2 c=3
          int a => 1;                                      § a=1
          int a() => 1;                                    § a=1
          int a(int b) => 1;                               § ''
          int a; int b = 2;                                § b=2
          int a { get; } = 1; int b = 2;                   § a=1 b=2
          int a { get { f(); } } = 1;                      § a=1
          int a { get => 1; set => f(); }                  § a=1
          int a { get { return 1; } } int b() { return 2; } § a=1 b=2
          int a() { var b = 1; return b; }                 § a=b b=1
          int a() { if (x) { return 1; } return 2; }       § a=?
          int a { get; set; }                              § a=?
          int a { return 1;                                § a=1
          int a = 1; int a = 2;                            § a=1,2
          E a = new() { E b = 1 };                         § a={?}
          class A { } class B : A { }                      § ''
          namespace N { enum E { } } using U = V;          § ''
          return a = 1; else b = 1; new C { }; in d = 1;   § ''
          x = y => 1; (a = 1);                             § ''
          override int a = 1; int b = 2; { override } int c = 3; § a=!1 b=2 c=3
          """)
  void findsWhatEachNameIsSetTo(String source, String expected) {
    assertThat(
            new Declarations(source)
                .byName.entrySet().stream()
                    .map(
                        named ->
                            named.getKey()
                                + "="
                                + named.getValue().stream()
                                    .map(
                                        found ->
                                            (found.overrides() ? "!" : "")
                                                + Outline.of(found.value()))
                                    .collect(joining(",")))
                    .collect(joining(" ")))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          a = 1;                   § a
          f(); a += 1; b -= 1;     § a b
          { a |= 1; }              § a
          if (x) a = 1; else b = 2; § a b
          this.a = 1;              § a
          other.a = 1;             § ''
          f(x, a = 1);             § ''
          a == 1;                  § ''
          a = new() { b = 1 }; c = 2; § a c
          """)
  void findsWhatIsAssignedAgain(String source, String names) {
    assertThat(new Declarations(source).reassigned.keySet().stream().sorted().collect(joining(" ")))
        .isEqualTo(names);
  }

  @Test
  void theFirstAssignmentGivesTheLine() {
    assertThat(new Declarations("int a = 1;\na = 2;\na = 3;").reassigned)
        .containsExactly(entry("a", 2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          a.Add(1); a.AddRange(b);                  § 1, b
          a.Insert(0, 1); a.RemoveAt(0); a.Clear(); § ?, ?, ?
          a.Sort(); a.Added = 1; a,Add(1);          § ''
          void f(int x) { a.Add(1); }               § 1
          { a.Add(1); }                             § 1
          x) { a.Add(1); }                          § 1
          if (x) a.Add(1);                          § ?
          if (f(x)) { a.Add(1); } a.Add(2);         § ?, 2
          else { a.Add(1); }                        § ?
          foreach (var x in y) { { a.Add(1); } a.Add(2); } § ?, ?
          f(() => { a.Add(1); });                   § ?
          a.Add(new() { a.Add(2) });                § {a->Add(2)}
          """)
  void anAdditionIsKnownOnlyIfItHappensExactlyOnce(String source, String expected) {
    assertThat(Outline.of(new Declarations(source).additions.getOrDefault("a", List.of())))
        .isEqualTo(expected);
  }

  @Test
  void basesAreTheWordsAfterTheColonInEveryPartOfAClass() {
    SourceFile file =
        new SourceFile(
            """
            class A<T> : Pack<Link>,
            I { X y; } class B(int x); where T : class { }
            partial class A : J
            """);

    assertThat(file.bases())
        .containsExactly(
            List.of(
                new SourceFile.Base("Pack", 1),
                new SourceFile.Base("Link", 1),
                new SourceFile.Base("I", 2),
                new SourceFile.Base("J", 3)),
            List.of());
  }
}
