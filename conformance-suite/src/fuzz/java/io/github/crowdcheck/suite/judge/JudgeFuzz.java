package io.github.crowdcheck.suite.judge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import com.code_intelligence.jazzer.junit.FuzzTest;
import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.transcript.Direction;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.mock.transcript.Event;
import io.github.crowdcheck.mock.transcript.TranscriptReader;
import io.github.crowdcheck.suite.replay.Fixtures;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.OptionValue;
import io.github.crowdcheck.suite.settings.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;

/**
 * Judges a bundled recording in which one thing that the mod sent is replaced, whole or in part.
 */
class JudgeFuzz {
  private static final Pattern VALUE = Pattern.compile("(?<=[:\\[])(\"[^\"]*\"|[-\\w.]+)");
  private static final String[] ODD_VALUES =
      """
      null true {} [] [null] "" -1 0 1 2 3 6 7 8 9 10 16 32 128 208 240 241 252 253 254 255 0.5 1e999
      4294967295 9223372036854775807 -9223372036854775808 "success" "failPermanent" "timedBegin"
      "timedPause" "timedResume" "timedEnd" "delayExact" "effectReport" "packMetadataChanged"
      """
          .split("\\s+");
  private static final List<Place> PLACES = new ArrayList<>();

  private record Place(Settings settings, List<Entry> recording, Entry original) {}

  @BeforeAll
  static void readRecordings() throws IOException {
    for (String connector :
        List.of(
            "SimpleTCPServerConnector",
            "SimpleTCPClientConnector",
            "SimpleWebsocketServerConnector",
            "PubSub",
            "HttpPolling")) {
      Settings settings =
          Settings.of(
              Map.of(Option.CONNECTOR, OptionValue.flag(Option.CONNECTOR, List.of(connector))));
      List<Entry> recording = new ArrayList<>();
      try (TranscriptReader reader = Fixtures.open("sample-" + connector)) {
        assertThat(reader.read(recording::add)).isEmpty();
      }
      recording.stream()
          .filter(entry -> sentByMod(entry.event()).isPresent())
          .forEach(entry -> PLACES.add(new Place(settings, recording, entry)));
    }
  }

  @FuzzTest
  void whateverTheModSendsEachFindingCanBeWorded(FuzzedDataProvider data) {
    Place place = data.pickValue(PLACES);
    ByteRun sent = changed(sentByMod(place.original().event()).orElseThrow(), data);
    Judge judge = Judge.of(place.settings());
    List<Finding> findings = new ArrayList<>();
    judge.findings().onFinding(findings::add);

    for (Entry entry : place.recording()) {
      judge.accept(
          entry.index() == place.original().index()
              ? new Entry(
                  entry.index(), entry.time(), entry.connection(), carrying(entry.event(), sent))
              : entry);
    }

    assertThat(findings).noneMatch(finding -> finding.message().isBlank());
  }

  /** Random bytes are seldom JSON, so replacing one value gets further into the rules. */
  private static ByteRun changed(ByteRun original, FuzzedDataProvider data) {
    String text = original.text(ISO_8859_1);
    List<MatchResult> values = VALUE.matcher(text).results().toList();
    int which = data.consumeInt(0, values.size());
    String filling =
        data.consumeBoolean()
            ? data.pickValue(ODD_VALUES)
            : new String(data.consumeRemainingAsBytes(), ISO_8859_1);
    return ByteRun.of(
        which == values.size()
            ? filling
            : text.substring(0, values.get(which).start())
                + filling
                + text.substring(values.get(which).end()),
        ISO_8859_1);
  }

  private static Optional<ByteRun> sentByMod(Event event) {
    if (event instanceof Event.Message message && message.direction() == Direction.FROM_MOD) {
      return Optional.of(message.data());
    }
    if (event instanceof Event.Bytes bytes && bytes.direction() == Direction.FROM_MOD) {
      return Optional.of(bytes.data());
    }
    return event instanceof Event.HttpCall call ? Optional.of(call.body()) : Optional.empty();
  }

  private static Event carrying(Event event, ByteRun data) {
    if (event instanceof Event.HttpCall call) {
      return new Event.HttpCall(call.method(), call.target(), call.headers(), data);
    }
    return event instanceof Event.Bytes
        ? new Event.Bytes(Direction.FROM_MOD, data)
        : new Event.Message(Direction.FROM_MOD, data);
  }
}
