package io.github.crowdcheck.mock.transcript;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import io.github.crowdcheck.mock.transcript.TranscriptReader.Damage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TranscriptReaderTest {
  private static final String HEADER =
      "{'format':1,'kind':'transcript','about':{'connector':'PubSub'}}\n";
  private static final String NOTE = "{'time':1,'kind':'note','name':'n'}\n";
  private static final String NO_TRANSCRIPT =
      "it is not a transcript, whose first line begins {\"format\":1,\"kind\":\"transcript\"";

  private final AtomicBoolean closed = new AtomicBoolean();
  private final List<Entry> entries = new ArrayList<>();

  private TranscriptReader open(String text, Charset charset) throws IOException {
    return new TranscriptReader(
        new ByteArrayInputStream(text.replace('\'', '"').getBytes(charset)) {
          @Override
          public void close() {
            closed.set(true);
          }
        });
  }

  private Optional<Damage> read(String lines) throws IOException {
    try (TranscriptReader reader = open(HEADER + lines, UTF_8)) {
      return reader.read(entries::add);
    }
  }

  @Test
  void eachKindOfLineGivesItsEvent() throws IOException {
    Optional<Damage> damage =
        read(
            """
            {'time':0,'kind':'bytes','from':'mod','text':null,'base64':'/wA='}
            {'time':0,'kind':'message','from':'app','text':'é'}
            {'time':0,'kind':'frame','from':'mod','text':'é','opcode':'text','last':false}
            {'time':0,'kind':'frame','from':'app','text':'é','opcode':'ping'}
            {'time':0,'kind':'http','from':'mod','text':'é','method':'PUT','target':'/a?b','headers':{'c':'d'}}
            {'time':0,'kind':'http','from':'app','text':'é','status':401}
            {'time':0,'kind':'connection','change':'reset-by-mod','detail':'why'}
            {'time':0,'kind':'note','name':'n','values':{'a':'b','c':3}}
            """);

    ByteRun text = ByteRun.of("é", UTF_8);
    assertThat(damage).isEmpty();
    assertThat(entries)
        .map(Entry::event)
        .containsExactly(
            new Event.Bytes(Direction.FROM_MOD, ByteRun.of(new byte[] {-1, 0})),
            new Event.Message(Direction.TO_MOD, text),
            new Event.Frame(Direction.FROM_MOD, "text", false, text),
            new Event.Frame(Direction.TO_MOD, "ping", true, text),
            new Event.HttpCall("PUT", "/a?b", Map.of("c", "d"), text),
            new Event.HttpAnswer(401, text),
            new Event.Connection(Change.RESET_BY_MOD, "why"),
            new Event.Note("n", Map.of("a", "b", "c", "3")));
  }

  @ParameterizedTest
  @CsvSource({"2.0000016, PT2.000002S", "1e300, PT1000000000S", "-1, PT0S", "-1e10, PT0S"})
  void aTimeIsRoundedToMicrosecondsAndKeptInRange(String seconds, Duration time)
      throws IOException {
    read(NOTE + "{'time':" + seconds + ",'connection':4,'kind':'note','name':'n'}");

    Event note = new Event.Note("n", Map.of());
    assertThat(entries)
        .containsExactly(new Entry(0, Duration.ofSeconds(1), 0, note), new Entry(1, time, 4, note));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-32"})
  void theFirstLineIsReadInAnyUnicodeEncoding(String charset) throws IOException {
    try (TranscriptReader reader = open(HEADER + NOTE, Charset.forName(charset))) {
      assertThat(reader.about()).containsExactly(entry("connector", "PubSub"));
      assertThat(closed).isFalse();
    }
    assertThat(closed).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hello there",
        "[1] ",
        "{'format':0,'kind':'transcript'}",
        "{'format':1,'kind':'summary'}",
        "\0{\0\0",
        "\0\0{\0"
      })
  void anotherKindOfFileIsRefusedAndClosed(String text) {
    assertThatThrownBy(() -> open(text, UTF_8))
        .isInstanceOf(IOException.class)
        .hasMessage(NO_TRANSCRIPT);
    assertThat(closed).isTrue();
  }

  @Test
  void aNewerFormatAsksForANewerKit() {
    assertThatThrownBy(() -> open("{'format':2,'kind':'transcript'}", UTF_8))
        .isInstanceOf(IOException.class)
        .hasMessage(
            "it has format 2, and this CrowdCheck reads up to format 1. Use a newer CrowdCheck");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          {'time':1,'kind':'no                                 | it is cut short or is not JSON
          ]                                                    | it is cut short or is not JSON
          null                                                 | it has no "time"
          {'time':'1','kind':'note'}                           | it has no "time"
          {'time':1,'kind':'rumour'}                           | its "kind" is unknown
          {'time':1,'kind':'connection','change':'OPENED'}     | its "change" is unknown
          {'time':1,'kind':'bytes','from':'game','text':''}    | its "from" is neither app nor mod
          {'time':1,'kind':'bytes','from':'mod','text':1}      | it has neither "text" nor "base64"
          {'time':1,'kind':'bytes','from':'mod','base64':'!'}  | its "base64" is not Base64
          """)
  void readingStopsAtTheFirstDamagedLine(String line, String problem) throws IOException {
    assertThat(read(NOTE + "\n" + line + "\n" + NOTE)).contains(new Damage(4, problem));
    assertThat(entries).hasSize(1);
  }

  @Test
  void aFailureOfTheConsumerIsNotTakenForDamage() throws IOException {
    IllegalArgumentException failure = new IllegalArgumentException();
    try (TranscriptReader reader = open(HEADER + NOTE, UTF_8)) {
      assertThatThrownBy(
              () ->
                  reader.read(
                      entry -> {
                        throw failure;
                      }))
          .isSameAs(failure);
    }
  }
}
