package io.github.crowdcheck.suite.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorLineTest {
  private static String of(String log) {
    return ErrorLine.of(log.lines().toList(), false);
  }

  @Test
  void dotNetGivesTheInnermostExceptionAndItsFrame() {
    assertThat(
            of(
                """
                Connected
                Unhandled exception. System.AggregateException: One or more errors occurred.
                 ---> System.OverflowException: Value was too large for an Int32.
                   at Toy.Client.Parse(String text) in Client.cs:line 40
                   --- End of inner exception stack trace ---
                   at Toy.Client.Loop()
                """))
        .isEqualTo(
            "System.OverflowException: Value was too large for an Int32. | at"
                + " Toy.Client.Parse(String text) in Client.cs:line 40");
  }

  @Test
  void monoGivesTheExceptionAfterItsHeading() {
    assertThat(
            of(
                """
                Unhandled Exception:
                System.Exception: Read failed ---> System.FormatException: Bad digit
                  at Toy.Client.Read () [0x0001c] in <a1b2>:0
                """))
        .isEqualTo(
            "System.FormatException: Bad digit | at Toy.Client.Read () [0x0001c] in <a1b2>:0");
  }

  @Test
  void unityGivesAFrameThatHasNoAt() {
    assertThat(
            of(
                """
                [Info   :   BepInEx] Loading [Toy 1.0]
                [Error  : Unity Log] NullReferenceException: Object reference not set
                Stack trace:
                Toy.Plugin.Update () (at <a1b2>:0)
                """))
        .isEqualTo(
            "[Error  : Unity Log] NullReferenceException: Object reference not set |"
                + " Toy.Plugin.Update () (at <a1b2>:0)");
  }

  @Test
  void anErrorHeadingGivesWayToTheExceptionOnTheNextLine() {
    assertThat(
            of(
                """
                [12:00:01 ERROR Toy] Error:
                System.IO.IOException: Broken pipe
                [12:00:01 ERROR Toy]    at Toy.Client.Send(Byte[] data)
                """))
        .isEqualTo("System.IO.IOException: Broken pipe | at Toy.Client.Send(Byte[] data)");
  }

  @Test
  void javaGivesTheExceptionAndItsFirstFrame() {
    assertThat(
            of(
                """
                Exception in thread "reader" java.lang.NullPointerException
                \tat toy.Client.read(Client.java:31)
                \tat toy.Client.run(Client.java:12)
                """))
        .isEqualTo(
            "Exception in thread \"reader\" java.lang.NullPointerException | at"
                + " toy.Client.read(Client.java:31)");
  }

  @Test
  void nodeGivesTheExceptionAndNotTheSourceLine() {
    assertThat(
            of(
                """
                /toy/mod.js:9
                    if (!request.code.length) throw new Error("no code");
                                      ^

                TypeError: Cannot read properties of undefined (reading 'length')
                    at handle (/toy/mod.js:9:23)
                """))
        .isEqualTo(
            "TypeError: Cannot read properties of undefined (reading 'length') | at handle"
                + " (/toy/mod.js:9:23)");
  }

  @Test
  void pythonGivesTheLastLineAndTheInnermostFrame() {
    assertThat(
            of(
                """
                Exception in thread Thread-1:
                Traceback (most recent call last):
                  File "mod.py", line 30, in run
                    handle(request)
                  File "mod.py", line 12, in handle
                    code = request["code"]
                KeyError: 'code'
                """))
        .isEqualTo("KeyError: 'code' | at mod.py, line 12, in handle");
  }

  @Test
  void luaGivesTheMessageAndTheFirstFrameInAScript() {
    assertThat(
            of(
                """
                lua: mod.lua:7: bad argument #1 to 'len'
                stack traceback:
                \t[C]: in function 'len'
                \tmod.lua:7: in function 'handle'
                """))
        .isEqualTo("lua: mod.lua:7: bad argument #1 to 'len' | mod.lua:7: in function 'handle'");
  }

  @Test
  void anExceptionDoesNotGetTheFrameOfTheNextOne() {
    assertThat(of("IOException: closed\nFormatException: bad\n  at Toy.Parse()"))
        .isEqualTo("IOException: closed");
  }

  @Test
  void aPlainErrorIsGivenAsItIs() {
    assertThat(of("ready\ncannot parse the request\nwaiting"))
        .isEqualTo("cannot parse the request");
  }

  @Test
  void outputWithoutAnErrorGivesItsLastLineOnlyAfterACrash() {
    List<String> output = List.of("ready", "bye", "");

    assertThat(ErrorLine.of(output, true)).isEqualTo("bye");
    assertThat(ErrorLine.of(output, false)).isEmpty();
    assertThat(ErrorLine.of(List.of(), true)).isEmpty();
  }

  @Test
  void aHugeLineIsShortened() {
    assertThat(of("[a]".repeat(100_000) + "\nFormatException: " + "x".repeat(100_000)))
        .startsWith("FormatException: x")
        .hasSizeLessThan(250);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          true  ; [12:00:01 ERROR] request 41 failed       ; [12:03:59 ERROR] request 1207 failed
          true  ; 2031-01-02 10:00:00,123 Error: closed    ; 2031-01-03 11:30:09,004 Error: closed
          true  ; Unexpected 'x' at line 1, position 12.   ; Unexpected '{' at line 1, position 4096.
          true  ; For input string: "abc"                  ; For input string: "9999999999"
          true  ; Can't parse {"id":1,"co | at Toy.Read()  ; Can't parse {"code":"a"} | at Toy.Read()
          true  ; bad 0a1b2c3d-0000-4000-8000-00000000000a ; bad ffffffff-1111-4111-8111-11111111111b
          false ; KeyError: 'code'                         ; KeyError: 'viewer'
          false ; Too large for an Int32                   ; Too large for an Int64
          false ; IOException: x | at Toy.Read()           ; IOException: x | at Toy.Send()
          """)
  void twoLinesHaveOneSignatureOnlyIfTheyAreTheSameError(boolean same, String one, String other) {
    assertThat(ErrorLine.signature(one).equals(ErrorLine.signature(other)))
        .as("%s and %s", ErrorLine.signature(one), ErrorLine.signature(other))
        .isEqualTo(same);
  }
}
