package io.github.crowdcheck.mock.cloud.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.github.crowdcheck.mock.transcript.ByteRun;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BodyTest {
  private static JsonNode json(String text) {
    return Body.parse(ByteRun.of(text.replace('\'', '"'), UTF_8));
  }

  private static void assertRefused(
      ThrowingCallable reading, Refusal.Reason reason, String message) {
    assertThatThrownBy(reading)
        .hasMessage(message)
        .isInstanceOfSatisfying(
            Refusal.class, refusal -> assertThat(refusal.reason()).isEqualTo(reason));
  }

  @Test
  void anObjectIsReadAsUtf8() {
    assertThat(json("{'a':['é','b']}"))
        .isEqualTo(Body.object().set("a", Body.array(List.of("é", "b"))));
    assertRefused(
        () -> Body.parse(ByteRun.of("{\"é\":1}", ISO_8859_1)),
        Refusal.Reason.NOT_JSON,
        "The request is not valid UTF-8");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "ping", "[]", "null", "{}{}", "{a:1}", "{"})
  void anythingButOneObjectIsRefused(String text) {
    assertRefused(
        () -> Body.parse(text), Refusal.Reason.NOT_JSON, "The request is not one JSON object");
  }

  @Test
  void whatIsNotJsonIsMissing() {
    assertThat(Body.orMissing("{")).isSameAs(MissingNode.getInstance());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          {'data':{'a':1}}        | {'a':1}
          {'data':'{\\'a\\':1}'}  | {'a':1}
          {'data':' '}            | {}
          {'data':null}           | {}
          {}                      | {}
          """)
  void dataIsAnObjectOrAStringThatHoldsOneOrAbsent(String request, String expected) {
    assertThat(Body.data(json(request))).isEqualTo(json(expected));
  }

  @ParameterizedTest
  @ValueSource(strings = {"[]", "1", "\"[]\"", "\"text\""})
  void otherDataIsRefused(String data) {
    assertRefused(
        () -> Body.data(json("{'data':" + data + "}")),
        Refusal.Reason.BAD_FIELD,
        "\"data\" must be an object, or a string that holds one, but is " + data);
  }

  @Test
  void membersOfTheRightTypeAreRead() {
    JsonNode object = json("{'text':'a','empty':'','none':null,'list':['b','c']}");

    assertThat(Body.text(object, "text")).isEqualTo("a");
    assertThat(Body.optionalText(object, "text")).contains("a");
    assertThat(Body.optionalText(object, "empty")).isEmpty();
    assertThat(Body.optionalText(object, "none")).isEmpty();
    assertThat(Body.optionalTexts(object, "list")).contains(List.of("b", "c"));
    assertThat(Body.optionalTexts(object, "none")).isEmpty();
  }

  @Test
  void aMemberOfTheWrongTypeIsQuoted() {
    JsonNode object = json("{'a':1,'b':['c',2]}");

    assertRefused(
        () -> Body.optionalText(object, "a"),
        Refusal.Reason.BAD_FIELD,
        "\"a\" must be a string, but is 1");
    assertRefused(
        () -> Body.texts(object, "a"),
        Refusal.Reason.BAD_FIELD,
        "\"a\" must be an array of strings, but is 1");
    assertRefused(
        () -> Body.texts(object, "b"),
        Refusal.Reason.BAD_FIELD,
        "\"b\" must be an array of strings, but is [\"c\",2]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"secret", "token", "jti", "key", "codeVerifier"})
  void aCredentialIsNeverQuoted(String key) {
    String start = "\"" + key + "\" must be a string, but is ";

    assertRefused(
        () -> Body.text(json("{'" + key + "':['tulip']}"), key),
        Refusal.Reason.BAD_FIELD,
        start + "not");
    assertRefused(() -> Body.text(json("{}"), key), Refusal.Reason.BAD_FIELD, start + "missing");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "🙂"})
  void aLongValueIsCutAfterEightyWholeCharacters(String character) {
    assertThat(Body.shown(TextNode.valueOf(character.repeat(78))))
        .isEqualTo('"' + character.repeat(78) + '"');
    assertThat(Body.shown(TextNode.valueOf(character.repeat(79))))
        .isEqualTo('"' + character.repeat(79) + "...");
  }
}
