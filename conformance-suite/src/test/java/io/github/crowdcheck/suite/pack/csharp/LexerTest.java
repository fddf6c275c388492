package io.github.crowdcheck.suite.pack.csharp;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, a backtick stands for a double quote and a pilcrow for a line end. */
class LexerTest {
  private static List<SourceToken> tokens(String source) {
    return Lexer.tokens(source.replace('`', '"').replace('¶', '\n'), 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '~',
      textBlock =
          """
          _a1 été @class        § WORD _a1; WORD été; WORD class
          a // b¶c /* d¶ */ e   § WORD a; WORD c; WORD e
          a /* b                § WORD a
          41_000u 0xFF_0L       § NUMBER 41000; NUMBER 0xFF0
          1.5f .5 2e-3m         § NUMBER 1.5; NUMBER .5; NUMBER 2e-3
          1..5                  § NUMBER 1; SIGN ..; NUMBER 5
          => += == >> $         § SIGN =>; SIGN +=; SIGN ==; SIGN >; SIGN >; SIGN $
          '{' '\\'' '`'         § STRING {; STRING '; STRING `
          `` a                  § STRING ; WORD a
          `a // b` c            § STRING a // b; WORD c
          `a\\`b\\\\` c         § STRING a`b\\; WORD c
          `{` a `{{` b          § STRING {; WORD a; STRING {{; WORD b
          `open¶a               § STRING open; WORD a
          `open                 § STRING open
          `open\\               § STRING open\\
          @`a\\` b              § STRING a\\; WORD b
          @`a``b¶c` d           § STRING a`b¶c; WORD d
          @```a` b              § STRING `a; WORD b
          @```` b               § STRING `; WORD b
          ```a `b` \\n``` c     § STRING a `b` \\n; WORD c
          ````a```b```` c       § STRING a```b; WORD c
          ```¶  a¶   b¶  ``` c  § STRING a¶ b; WORD c
          ```open               § STRING open
          `````` a              § ~STRING a~
          $`a{b}` c             § TEMPLATE a{b}; WORD c
          $`{f(`x`)}` c         § TEMPLATE {f(`x`)}; WORD c
          $`{{` c               § TEMPLATE {{; WORD c
          $`}}` c               § TEMPLATE }}; WORD c
          $`{a{{}}`x`}` c       § TEMPLATE {a{{}}`x`}; WORD c
          $@`{a}\\` c           § TEMPLATE {a}\\; WORD c
          """)
  void sourceIsSplitIntoTokens(String source, String expected) {
    assertThat(
            tokens(source).stream()
                .map(token -> token.kind() + " " + token.text())
                .collect(joining("; ")))
        .isEqualTo(expected.replace('`', '"').replace('¶', '\n') + "; END ");
  }

  @Test
  void escapesBecomeTheirCharacters() {
    assertThat(tokens("`\\n\\r\\t\\u00e9\\u0024`").get(0).text()).isEqualTo("\n\r\té$");
  }

  @Test
  void aTokenHasTheLineOnWhichItBegins() {
    assertThat(tokens("a¶/*¶*/ @`¶` b¶#region x¶c¶"))
        .extracting(SourceToken::line)
        .containsExactly(1, 3, 4, 6, 7);
  }

  @Test
  void onlyWhatStandsBetweenIfAndItsEndifIsConditional() {
    assertThat(tokens("a¶#region¶b¶#if X¶c¶# if Y¶d¶#endif¶#else¶e¶#endif¶f"))
        .filteredOn(SourceToken::conditional)
        .extracting(SourceToken::text)
        .containsExactly("c", "d", "e");
  }

  @Test
  void aStringIsNeverMistakenForAnOperatorOrKeyword() {
    assertThat(tokens("{ new `{` '{' `new`"))
        .extracting(token -> token.is("{", "new"))
        .containsExactly(true, true, false, false, false, false);
  }
}
